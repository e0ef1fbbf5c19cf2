import { SERIES, seriesToken, token } from "../shell/theme.ts";

const TOKENS = [
  "page",
  "stage",
  "floor",
  "grid",
  "ink",
  "quiet",
  "accent",
  "good",
  "warn",
  "bad",
  "obstacle",
  "obstacle-edge",
  "robot",
  "start",
  "goal",
  "path",
  "tree",
] as const;

export type Palette = Readonly<Record<(typeof TOKENS)[number], string>> & {
  readonly series: readonly string[];
  readonly ramp: readonly string[];
};

/** For the values of a field, from low to high. A thin yellow on a dark floor would be brown. */
const RAMPS = {
  light: ["#f5c431", "#4fc26a", "#1fa3d1", "#7c5ce0"],
  dark: ["#2de0c4", "#2b9be8", "#6a55e6", "#b23fb8"],
};
const FIELD_OPACITY = 0.36;

/** The colours of the theme as it now is. */
export function readPalette(): Palette {
  const series = Array.from({ length: SERIES }, (_, i) => token(seriesToken(i)));
  const colours = Object.fromEntries(TOKENS.map((name) => [name, token(name)]));
  const ramp = RAMPS[document.documentElement.dataset.theme === "dark" ? "dark" : "light"];
  return { ...(colours as Omit<Palette, "series" | "ramp">), series, ramp };
}

/** Red, green, blue and opacity of a hex colour, each to 255. A minifier may have cut it to three digits. */
function channelsOf(colour: string, opacity = 1): number[] {
  const digits = colour.length === 4 ? colour.replace(/\w/g, "$&$&") : colour;
  return [...[1, 3, 5].map((at) => Number.parseInt(digits.slice(at, at + 2), 16)), 255 * opacity];
}

/** A share of the way from one colour to another. */
export function mixed(from: string, to: string, share: number): string {
  const [a, b] = [channelsOf(from), channelsOf(to)];
  const channels = [0, 1, 2].map((i) => Math.round(a[i] + share * (b[i] - a[i])));
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/** For the indices of a field, of which those above a share are left clear. */
export function fieldColours({ ramp }: Palette, share: number): number[][] {
  return Array.from({ length: 256 }, (_, index) => {
    const place = (Math.max(0, index - 1) / 255) * (ramp.length - 1);
    const first = Math.floor(place);
    return channelsOf(
      mixed(ramp[first], ramp[first + 1], place - first),
      index > 0 && index <= 255 * share ? FIELD_OPACITY : 0,
    );
  });
}

/** For the indices of a map. */
export function mapColours(palette: Palette): number[][] {
  const costs = Array.from({ length: 8 }, (_, shade) => channelsOf(palette.warn, 0.06 * shade));
  return [
    ...costs,
    channelsOf(palette.obstacle, 0.4),
    channelsOf(mixed(palette.obstacle, palette["obstacle-edge"], 0.5)),
  ];
}
