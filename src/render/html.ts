import { type Attributes, element, escaped } from "./svg.ts";

/** The page may use what it holds, and nothing else. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

/** An element of HTML, which unlike one of SVG cannot close itself. `children` are markup. */
export function tag(name: string, attributes: Attributes, ...children: readonly string[]): string {
  return element(name, attributes, [children.join("")]);
}

/** A document that needs no other file. `body` is markup. */
export function htmlPage(heading: string, style: string, body: string): string {
  return [
    "<!doctype html>",
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="content-security-policy" content="${POLICY}">`,
    '<link rel="icon" href="data:,">',
    tag("title", {}, escaped(heading)),
    tag("style", {}, style),
    tag("body", {}, body),
    "</html>\n",
  ].join("\n");
}
