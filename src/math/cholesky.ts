/**
 * Solves A x = b for a positive definite A, and leaves x in `b`. `a` holds the lower triangle in rows of `size` numbers,
 * and is overwritten by its Cholesky factor. A `leastPivot` keeps x finite where rounding makes A singular.
 */
export function solveDefinite(a: Float64Array, b: Float64Array, size: number, leastPivot = -Infinity): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = a[i * size + j];
      for (let k = 0; k < j; k++) sum -= a[i * size + k] * a[j * size + k];
      a[i * size + j] = i === j ? Math.sqrt(Math.max(sum, leastPivot)) : sum / a[j * size + j];
    }
    for (let k = 0; k < i; k++) b[i] -= a[i * size + k] * b[k];
    b[i] /= a[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) b[i] -= a[k * size + i] * b[k];
    b[i] /= a[i * size + i];
  }
}
