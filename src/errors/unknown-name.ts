const MOST_LISTED = 60;

/** Says that `name` is no known `kind`, with the likeliest intended name or else the choices. */
export function unknownName(kind: string, name: string, known: Iterable<string>): string {
  const choices = [...known];
  const guess = closest(name, choices);
  const opening = `unknown ${kind} "${name}"`;
  if (guess !== undefined) return `${opening}. Did you mean "${guess}"?`;
  if (choices.length === 0) return `${opening} (there are none)`;
  const more = choices.length > MOST_LISTED ? `, and ${choices.length - MOST_LISTED} more` : "";
  return `${opening} (known: ${choices.slice(0, MOST_LISTED).join(", ")}${more})`;
}

function closest(name: string, choices: readonly string[]): string | undefined {
  const spelt = choices.find((choice) => plain(choice) === plain(name));
  if (spelt !== undefined) return spelt;
  let fewest = Math.min(3, Math.ceil(name.length / 3)) + 1;
  let best: string | undefined;
  for (const choice of choices) {
    if (Math.abs(choice.length - name.length) >= fewest) continue;
    const edits = editDistance(name.toLowerCase(), choice.toLowerCase());
    if (edits < fewest) [fewest, best] = [edits, choice];
  }
  return best;
}

/** So that "RRT*", "RRTstar" and "rrt-star" are one name. */
function plain(name: string): string {
  return name
    .toLowerCase()
    .replaceAll("*", "star")
    .replace(/[\s_-]/g, "");
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    row = next;
  }
  return row[b.length];
}
