import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/shell.css";
import "./styles/page.css";
import { type Bundle, fetchBundle } from "./core/bundle.ts";
import { stemOf } from "./core/paths.ts";
import { sourceFrom } from "./files/compose.ts";
import logo from "./logo.svg?no-inline";
import { Banner } from "./shell/banner.ts";
import { h } from "./shell/dom.ts";
import { fetchExample, openGallery } from "./shell/gallery.ts";
import { type IconName, icon } from "./shell/icons.ts";
import { Opener } from "./shell/opener.ts";
import { startTheme } from "./shell/theme.ts";
import { Workbench } from "./shell/workbench.ts";

/** In the plane, so that the first view does not wait for three.js. */
const FIRST_EXAMPLE = "sofa";

const workbench = new Workbench();
const banner = new Banner();
const opener = new Opener(openOwn, () => workbench.session?.source);
const switchTheme = startTheme(() => workbench.session?.emit("theme"));
/** Counts the attempts to open something, of which only the latest may show. */
let attempts = 0;

/** Tells whether it went well. */
async function open(read: () => Promise<Bundle | undefined>): Promise<boolean> {
  const attempt = ++attempts;
  const isLatest = (): boolean => attempt === attempts;
  banner.busy("Loading…");
  try {
    const bundle = await read();
    if (bundle) await workbench.open(await sourceFrom(bundle), stemOf(bundle.entry), isLatest);
    if (isLatest()) banner.hide();
    return bundle !== undefined;
  } catch (error) {
    if (isLatest()) banner.fault("This cannot be opened.", error);
    return false;
  }
}

async function openOwn(read: () => Promise<Bundle | undefined>): Promise<boolean> {
  const opened = await open(read);
  // The address must not go on naming an example, or its card in the gallery would do nothing.
  if (opened) history.replaceState(undefined, "", location.pathname);
  return opened;
}

/** The example that the address names, or else the problem of `cfree view`, or else the first example. */
function route(): void {
  void open(async () => {
    const name = decodeURIComponent(location.hash.slice(1));
    return (name ? undefined : await fetchBundle("problem.json")) ?? fetchExample(name || FIRST_EXAMPLE);
  });
}

async function save(): Promise<void> {
  const { session, view } = workbench;
  if (session && view) (await import("./shell/save-sheet.ts")).openSaveSheet(session, view);
}

function action(name: IconName, label: string, onclick: () => void, labelled = true): HTMLElement {
  return h(
    "button",
    { type: "button", ariaLabel: label, title: label, onclick },
    icon(name),
    labelled && h("span", {}, label),
  );
}

function onKey(event: KeyboardEvent): void {
  const target = event.target as Element;
  if (target.closest("dialog, input:not([type=range]), textarea")) return;
  if (event.key === "z" && (event.ctrlKey || event.metaKey)) workbench.session?.undo();
  else if (event.key === "Escape") workbench.session?.stop();
  else if (event.key === " " && !target.closest("button, select, summary, a")) document.getElementById("play")?.click();
  else return;
  event.preventDefault();
}

document.body.prepend(
  h(
    "header",
    { className: "top" },
    h("img", { src: logo, alt: "" }),
    h("strong", {}, "cfree"),
    h("span", {}, "Motion planning, proven collision-free"),
    action("gallery", "Gallery", openGallery),
    action("open", "Open", () => opener.showDialog()),
    action("save", "Save", save),
    action("undo", "Undo", () => workbench.session?.undo(), false),
    action("theme", "Switch between light and dark", switchTheme, false),
  ),
  banner.element,
  workbench.element,
);
addEventListener("hashchange", route);
addEventListener("keydown", onKey);
addEventListener("error", ({ error }) => error && banner.fault("Something went wrong.", error));
addEventListener("unhandledrejection", ({ reason }) => banner.fault("Something went wrong.", reason));
route();
