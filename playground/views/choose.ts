import type { Problem } from "cfree";
import type { CreateView } from "./view.ts";

/** Each view is fetched only when a problem needs it. */
export async function viewFor(_problem: Problem): Promise<CreateView> {
  return (await import("./picture.ts")).createPictureView;
}
