const MOST_LISTED = 60;
const LONG_NAME = 10;

/** Says that `name` is no known `kind`, with the likeliest intended name or else the choices. */
export function unknownName(kind: string, name: string, known: Iterable<string>): string {
  const choices = [...known];
  const guess = closest(name, choices, Math.min(3, Math.ceil(name.length / 3)));
  const opening = `unknown ${kind} "${name}"`;
  if (guess !== undefined) return `${opening}. Did you mean "${guess}"?`;
  if (choices.length === 0) return `${opening} (there are none)`;
  return `${opening} (known: ${listNames(choices, MOST_LISTED)})`;
}

/** Names for a message, cut short where there are many. */
export function listNames(names: Iterable<string>, most = 12): string {
  const all = [...names];
  return `${all.slice(0, most).join(", ")}${all.length > most ? `, and ${all.length - most} more` : ""}`;
}

/** A name in quotes, with the known one that it is a slip away from. */
export function withGuess(name: string, known: Iterable<string>): string {
  const guess = misspelt(name, [...known]);
  return guess === undefined ? `"${name}"` : `"${name}" (did you mean "${guess}"?)`;
}

/** For formats that allow names of one's own: the known name, if any, that this one is only a slip away from. */
export function misspelt(name: string, known: readonly string[]): string | undefined {
  if (known.includes(name)) return undefined;
  return closest(name, known, name.length < LONG_NAME ? 1 : 2) ?? known.find((other) => swapsNeighbours(name, other));
}

/** The end of a message about a missing name, if one of those `given` is a slip for it. */
export function slipFor(missing: string, given: Iterable<string>): string {
  const slip = [...given].find((name) => misspelt(name, [missing]));
  return slip === undefined ? "" : `. Did you mean "${missing}" for "${slip}"?`;
}

function closest(name: string, choices: readonly string[], mostEdits: number): string | undefined {
  const spelt = choices.find((choice) => plain(choice) === plain(name));
  if (spelt !== undefined) return spelt;
  let fewest = mostEdits + 1;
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

function swapsNeighbours(a: string, b: string): boolean {
  if (a.length !== b.length) return false;
  const i = a.split("").findIndex((letter, k) => letter !== b[k]);
  return a[i] === b[i + 1] && a[i + 1] === b[i] && a.slice(i + 2) === b.slice(i + 2);
}
