/** One word of a macro's `params`. */
export interface Parameter {
  readonly name: string;
  /** `*name` takes an element, and `**name` what is inside one. */
  readonly stars: number;
  /** With `^`, it takes the caller's property of the same name. */
  readonly inherits: boolean;
  /** Its default, still to be worked out. */
  readonly usual?: string;
}

const PARAMETER =
  /(?<stars>\*{0,2})(?<name>[^\s:=]+)(?:\s*:?=(?:\s+(?![^\s:=]+:?=))?(?<caret>\^\|?)?(?<usual>(?:\$\{[^}]*\}|\$\([^)]*\)|'[^']*'|"[^"]*"|\S)*))?/g;

export function readParameters(params: string): Parameter[] {
  return [...params.matchAll(PARAMETER)].map(({ groups = {} }) => ({
    name: groups.name,
    stars: groups.stars.length,
    inherits: groups.caret !== undefined,
    usual: groups.usual || undefined,
  }));
}
