/** As the library reads text: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. Lines end in `\n`. */
export function textOf(bytes: Uint8Array): string {
  return decoded(bytes).replace(/\r\n?/g, "\n");
}

export function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < letters.length; i++) bytes[i] = letters.charCodeAt(i);
  return bytes;
}

function decoded(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff || (first > 0 && second === 0)) return new TextDecoder("utf-16le").decode(bytes);
  if (first === 0xfe || (first === 0 && second > 0)) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
