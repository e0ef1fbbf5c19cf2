import type { Files } from "./source.ts";

/** Files that came together, as from the gallery, the command or a drop. */
export interface Bundle {
  /** The one to open, where that is known. */
  readonly entry?: string;
  readonly files: Files;
}

export async function fetchJson<Value>(address: string): Promise<Value> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} cannot be fetched: the server answered ${response.status}`);
  return response.json();
}

/** A bundle travels as JSON, with its files in base64. Null stands for none. */
export async function fetchBundle(address: string): Promise<Bundle | undefined> {
  const sent = await fetchJson<{ entry?: string; files: Record<string, string>; error?: string } | null>(address);
  if (sent?.error) throw new Error(sent.error);
  if (!sent) return undefined;
  return { ...sent, files: Object.fromEntries(Object.entries(sent.files).map(([path, text]) => [path, decode(text)])) };
}

function decode(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
