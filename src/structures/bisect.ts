/** The first whole number from `start` for which a test fails, or else `end`. Precondition: it fails for all after that. */
export function firstFailing(start: number, end: number, holds: (i: number) => boolean): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
