import { type Child, h } from "./dom.ts";

export function button(label: Child, onclick: () => void, title?: string): HTMLButtonElement {
  return h("button", { type: "button", onclick, title }, label);
}

export function fitButton(fit: () => void): HTMLButtonElement {
  return button("Fit", fit, "Bring the whole scene into view");
}

/** A button that stays pressed. */
export function toggle(label: string, pressed: boolean, onChange: (pressed: boolean) => void): HTMLButtonElement {
  const element = button(label, () => {
    element.ariaPressed = String(element.ariaPressed !== "true");
    onChange(element.ariaPressed === "true");
  });
  element.ariaPressed = String(pressed);
  return element;
}

/** Buttons of which one is pressed. */
export function segmented<Choice extends string>(
  label: string,
  choices: readonly Choice[],
  chosen: Choice,
  onChange: (choice: Choice) => void,
): HTMLElement {
  const press = (choice: Choice): void => {
    for (const [i, element] of buttons.entries()) element.ariaPressed = String(choices[i] === choice);
  };
  const buttons = choices.map((choice) =>
    button(choice, () => {
      press(choice);
      onChange(choice);
    }),
  );
  press(chosen);
  return h("div", { className: "segmented", role: "group", ariaLabel: label }, ...buttons);
}

/** A row of the side bar: a name, and the control that it names. */
export function field(name: string, control: HTMLElement, title?: string): HTMLElement {
  return h("label", { className: "field", title }, h("span", {}, name), control);
}

/** A part of the side bar that folds away. */
export function section(title: string, open: boolean, ...children: Child[]): HTMLDetailsElement {
  return h("details", { className: "section", open }, h("summary", {}, title), ...children);
}

/** A sheet over the whole page, which Escape closes. */
export function sheet(title: string, ...children: Child[]): HTMLDialogElement {
  const header = h(
    "header",
    {},
    h("h2", {}, title),
    button("Close", () => dialog.close()),
  );
  const dialog = h("dialog", { className: "sheet", ariaLabel: title }, header, h("div", {}, ...children));
  dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
  return document.body.appendChild(dialog);
}

export function download(name: string, content: Blob | string): void {
  const href = URL.createObjectURL(new Blob([content]));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A narrow sheet that is shown at once, and is gone once it is closed. */
export function showSheet(title: string, ...children: Child[]): HTMLDialogElement {
  const dialog = sheet(title, ...children);
  dialog.classList.add("narrow");
  dialog.addEventListener("close", () => dialog.remove());
  dialog.showModal();
  return dialog;
}

/** A wide button with a line that says more. */
export function choice(name: string, what: string, onclick: () => void): HTMLButtonElement {
  return h("button", { type: "button", className: "choice", onclick }, h("strong", {}, name), h("span", {}, what));
}
