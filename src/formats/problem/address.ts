import { addressBeside, type Files } from "../files.ts";
import type { Field } from "../yaml.ts";

/** The address that a field gives, which is relative to its file. */
export function addressIn(field: Field, files: Files): string {
  return addressBeside(files, field.place.file, field.text());
}
