/** 32 bits that look random. No two whole numbers of 32 bits share them. */
export function hashOfIndex(index: number): number {
  const mixed = Math.imul(index + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}
