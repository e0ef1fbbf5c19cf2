import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
  (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
);

export const CHROMIUM = process.env.CHROMIUM ?? onPath.find(existsSync);
export const HOW_TO_GET_CHROMIUM =
  "Chromium is missing. Install it (apt-get install chromium, or brew install --cask chromium), " +
  "and put it on PATH or its path in CHROMIUM.";

/** WebGL runs in software, so it needs no graphics card. All else is drawn more quickly without the imitation of one. */
export function launchChromium() {
  if (!CHROMIUM) throw new Error(HOW_TO_GET_CHROMIUM);
  const args = [
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--disable-quic",
    "--disable-gpu-compositing",
    "--disable-accelerated-2d-canvas",
  ];
  return chromium.launch({ executablePath: CHROMIUM, args });
}
