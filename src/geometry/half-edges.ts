// Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, anticlockwise. Each begins at the corner of the same number.

export function nextHalf(half: number): number {
  return half % 3 === 2 ? half - 2 : half + 1;
}

export function previousHalf(half: number): number {
  return half % 3 === 0 ? half + 2 : half - 1;
}

export function triangleOf(half: number): number {
  return Math.floor(half / 3);
}
