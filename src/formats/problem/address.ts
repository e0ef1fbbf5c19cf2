import type { Files } from "../files.ts";
import type { Field } from "../yaml.ts";

/** The address that a field gives, which is relative to its file. */
export function addressIn(field: Field, files: Files): string {
  return files.resolve(files.folderOf(field.place.file), field.text().replaceAll("\\", "/"));
}
