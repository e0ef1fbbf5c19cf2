/** The point of a number in a sequence that fills a box evenly: each axis steps by the root of another prime. */
export function spread(number: number, lower: readonly number[], upper: readonly number[]): number[] {
  let prime = 1;
  return lower.map((least, axis) => {
    do prime++;
    while (!isPrime(prime));
    return least + ((0.5 + number * Math.sqrt(prime)) % 1) * (upper[axis] - least);
  });
}

function isPrime(number: number): boolean {
  for (let factor = 2; factor * factor <= number; factor++) if (number % factor === 0) return false;
  return true;
}
