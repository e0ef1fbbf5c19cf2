import { fromBase64 } from "./bytes.ts";
import type { Files } from "./source.ts";

/** What the command was told besides a file. Paths are among the bundle's files. */
interface Given {
  readonly robot?: string;
  readonly srdf?: string;
  readonly jointLimits?: string;
  readonly args?: Readonly<Record<string, string>>;
  readonly scene?: string;
  readonly packages?: Readonly<Record<string, string>>;
  readonly map?: { readonly radius: number; readonly options: Readonly<Record<string, unknown>> };
  readonly start?: readonly number[];
  readonly goal?: readonly number[];
}

/** Files that came together, from the gallery, the command or a drop. */
export interface Bundle extends Given {
  /** The one to open: a problem file, a URDF, a MoveIt request or a map. */
  readonly entry: string;
  readonly files: Files;
}

type Sent = Omit<Bundle, "files"> & { readonly files: Readonly<Record<string, string>>; readonly error?: string };

export async function fetchJson<Value>(address: string): Promise<Value> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} cannot be fetched: the server answered ${response.status}`);
  return response.json();
}

/** A bundle travels as JSON, with its files in base64. Null stands for none. */
export async function fetchBundle(address: string): Promise<Bundle | undefined> {
  const sent = await fetchJson<Sent | null>(address);
  if (sent?.error) throw new Error(sent.error);
  if (!sent) return undefined;
  return {
    ...sent,
    files: Object.fromEntries(Object.entries(sent.files).map(([path, text]) => [path, fromBase64(text)])),
  };
}
