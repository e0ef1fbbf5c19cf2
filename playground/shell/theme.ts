const SYSTEM = matchMedia("(prefers-color-scheme: dark)");
const KEY = "cfree-theme";
/** How many colours tell things apart. */
export const SERIES = 8;
const root = document.documentElement;

/** The colour that a token of styles/theme.css now has, such as `token("path")`. */
export function token(name: string): string {
  return getComputedStyle(root).getPropertyValue(`--${name}`).trim();
}

/** The token of one of the colours that tell things apart. They repeat. */
export function seriesToken(index: number): string {
  return `series-${index % SERIES}`;
}

/** Follows the system until the user chooses. Returns the function that switches. */
export function startTheme(onChange: () => void): () => void {
  const set = (theme: string): void => {
    root.dataset.theme = theme;
    onChange();
  };
  const follow = (): void => set(storage()?.getItem(KEY) ?? (SYSTEM.matches ? "dark" : "light"));
  SYSTEM.addEventListener("change", follow);
  follow();
  return () => {
    const theme = root.dataset.theme === "dark" ? "light" : "dark";
    storage()?.setItem(KEY, theme);
    set(theme);
  };
}

/** A browser may refuse it to an embedded page. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}
