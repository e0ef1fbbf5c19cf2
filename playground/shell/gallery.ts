import type { Bundle } from "../core/bundle.ts";
import { fetchBundle, fetchJson } from "../core/bundle.ts";
import { sheet } from "./controls.ts";
import { h } from "./dom.ts";
import { Thumbnails } from "./thumbnails.ts";

interface Example {
  readonly name: string;
  readonly summary: string;
}

let examples: Promise<Example[]> | undefined;
let dialog: HTMLDialogElement | undefined;

function listExamples(): Promise<Example[]> {
  examples ??= fetchJson<Example[]>("gallery.json");
  return examples;
}

export async function fetchExample(name: string): Promise<Bundle> {
  if (!(await listExamples()).some((example) => example.name === name))
    throw new Error(`the gallery has no example named "${name}"`);
  return (await fetchBundle(`gallery/${encodeURIComponent(name)}.json`)) as Bundle;
}

export async function openGallery(): Promise<void> {
  const all = await listExamples();
  dialog ??= createGallery(all);
  dialog.showModal();
}

function createGallery(all: readonly Example[]): HTMLDialogElement {
  const frames = all.map(() => h("div", { className: "thumbnail" }));
  new Thumbnails(new Map(all.map(({ name }, i) => [frames[i], () => fetchExample(name)])));
  return sheet("Gallery", h("div", { className: "gallery" }, ...all.map((example, i) => card(example, frames[i]))));
}

function card({ name, summary }: Example, picture: HTMLElement): HTMLElement {
  const href = `#${encodeURIComponent(name)}`;
  return h(
    "a",
    { href, title: summary, onclick: () => dialog?.close() },
    picture,
    h("strong", {}, name),
    h("span", {}, summary),
  );
}
