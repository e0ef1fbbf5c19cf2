/** With three significant digits. */
export function brief(value: number): string {
  return String(Number(value.toPrecision(3)));
}

export function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${brief(milliseconds)} ms` : `${brief(milliseconds / 1000)} s`;
}
