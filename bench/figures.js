// Times and statistics of results, and their tables.

/** What `work` returns, and the milliseconds that it took. */
export function timed(work) {
  const began = performance.now();
  return [work(), performance.now() - began];
}

export function totalMs({ stats }) {
  return (stats.setupMs ?? 0) + stats.planMs + stats.simplifyMs;
}

export function solvedOf(results) {
  return results.filter(({ status }) => status === "solved");
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];
}

export function median(values) {
  return percentile(values, 0.5);
}

/** A percentile of the total time. A query that was not solved counts as endless, and an invalid one not at all. */
export function timeAt(results, share) {
  const valid = results.filter(({ status }) => !status.startsWith("invalid"));
  return percentile(
    valid.map((result) => (result.status === "solved" ? totalMs(result) : Infinity)),
    share,
  );
}

export function mean(values) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Prints rows of like objects as a Markdown table. Fractions get three significant digits. */
export function printTable(title, rows) {
  const cell = (value) => {
    if (typeof value !== "number" || Number.isInteger(value)) return value ?? "";
    return Number.isFinite(value) ? Number(value.toPrecision(3)) : "unsolved";
  };
  const columns = Object.keys(rows[0]);
  const lines = [columns, columns.map(() => "---"), ...rows.map((row) => columns.map((key) => cell(row[key])))];
  console.log(`\n${title}\n\n${lines.map((line) => `| ${line.join(" | ")} |`).join("\n")}`);
}

/** Of a line through points in the plane. */
export function lengthOf(points) {
  return points.reduce(
    (sum, [x, y], i) => (i === 0 ? 0 : sum + Math.hypot(x - points[i - 1][0], y - points[i - 1][1])),
    0,
  );
}
