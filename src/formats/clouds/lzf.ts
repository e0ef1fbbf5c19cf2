import { InputError } from "../../errors/input-error.ts";

/** No three bytes of LZF stand for more than 264. */
const GREATEST_RATIO = 88;

/** Unpacks LZF, in which each control byte opens either a run of literal bytes or a copy of earlier output. */
export function unpackLzf(packed: Uint8Array, size: number): Uint8Array {
  const damaged = (): InputError => new InputError("the compressed data is damaged");
  if (size > GREATEST_RATIO * packed.length) throw damaged();
  const bytes = new Uint8Array(size);
  let end = 0;
  for (let at = 0; at < packed.length; ) {
    const control = packed[at++];
    if (control < 32) {
      const stop = at + control + 1;
      if (stop > packed.length || end + control >= size) throw damaged();
      while (at < stop) bytes[end++] = packed[at++];
      continue;
    }
    const stop = end + 2 + (control >> 5) + (control >> 5 === 7 ? packed[at++] : 0);
    const back = ((control & 31) << 8) + packed[at++] + 1;
    if (at > packed.length || back > end || stop > size) throw damaged();
    for (; end < stop; end++) bytes[end] = bytes[end - back];
  }
  if (end < size) throw damaged();
  return bytes;
}
