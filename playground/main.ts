import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/shell.css";
import { type Bundle, fetchBundle } from "./core/bundle.ts";
import { startTheme } from "./shell/theme.ts";
import { Workbench } from "./shell/workbench.ts";

const workbench = new Workbench();
startTheme(() => workbench.session?.emit("theme"));
document.body.append(workbench.element);

async function route(): Promise<void> {
  const name = location.hash.slice(1) || "shelf";
  const { entry, files } = (await fetchBundle(`gallery/${name}.json`)) as Bundle;
  await workbench.open({ path: entry as string, files }, name, "");
}
addEventListener("hashchange", route);
void route();
