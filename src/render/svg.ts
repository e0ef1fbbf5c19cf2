export type Attributes = Readonly<Record<string, string | number | undefined>>;

export const COLOURS = {
  paper: "#ffffff",
  floor: "#fbfaf7",
  outside: "#efede7",
  ink: "#1f2933",
  faint: "#6b7682",
  rule: "#c5cad0",
  tree: "#7c9cc4",
  path: "#1d4ed8",
  skeleton: "#b0307a",
  swath: "#8fd19e",
  costly: "#8a5a1e",
};

/** For the values of a field, from low to high. */
export const RAMP = ["#fde9a9", "#b9e4b4", "#8fcfe0", "#c3b4ea"];

/** In the order of drawing. */
export const REGION_FILLS = { blocked: "#d9dde2", mixed: "#f7e3ae", free: "#eef4fb", chosen: "#b6e6c8" };

/** For the paths of a team's members. */
export const PENS = [
  COLOURS.path,
  "#c2410c",
  "#15803d",
  "#a21caf",
  "#0e7490",
  "#a16207",
  "#be123c",
  "#4d7c0f",
  "#6d28d9",
  "#475569",
];

/** A fill, and the line around it. */
export interface Paint {
  readonly fill: string;
  readonly edge: string;
}

export const PAINTS = {
  obstacle: { fill: "#aab2bd", edge: "#59636f" },
  moving: { fill: "#e3c8f5", edge: "#7e3fa8" },
  start: { fill: "#5fd0a5", edge: "#0b6b4b" },
  goal: { fill: "#fba778", edge: "#b2400e" },
  stuck: { fill: "#fca5a5", edge: "#b91c1c" },
  attached: { fill: "#fde68a", edge: "#a16207" },
  passing: { fill: "#cfe0fb", edge: "#3566c9" },
} satisfies Record<string, Paint>;

/** Makes any name plain text. XML has no way to write control characters or half a surrogate pair. */
export function escaped(words: string): string {
  return words.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A length in pixels, to a tenth of one. */
export function pixels(value: number): number {
  return Math.round(10 * value) / 10;
}

/** `children` are markup. */
export function element(name: string, attributes: Attributes, children: readonly string[] = []): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return "";
    return ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : escaped(value)}"`;
  });
  const open = `<${name}${written.join("")}`;
  return children.length === 0 ? `${open}/>` : `${open}>${children.join(children.length > 1 ? "\n" : "")}</${name}>`;
}

export function text(words: string, attributes: Attributes): string {
  return element("text", attributes, [escaped(words)]);
}

/** The tooltip of the element that holds it. */
export function title(words: string): string {
  return element("title", {}, [escaped(words)]);
}
