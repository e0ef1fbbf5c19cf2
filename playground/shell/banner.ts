import { messageOf } from "../core/errors.ts";
import { button } from "./controls.ts";
import { fill, h } from "./dom.ts";

/** A line at the top of the page, for work that takes a while and for faults that belong to no result. */
export class Banner {
  readonly element = h("div", { className: "banner", hidden: true });

  busy(text: string): void {
    fill(this.element, h("p", { role: "status" }, text));
    this.show("busy");
  }

  fault(headline: string, error: unknown): void {
    const words = h("p", { role: "alert" }, h("strong", {}, headline), " ", messageOf(error));
    fill(
      this.element,
      words,
      button("Dismiss", () => this.hide()),
    );
    this.show("fault");
  }

  hide(): void {
    this.element.hidden = true;
  }

  private show(kind: string): void {
    this.element.dataset.kind = kind;
    this.element.hidden = false;
  }
}
