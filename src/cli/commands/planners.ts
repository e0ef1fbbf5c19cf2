import type { Command } from "commander";
import { planners } from "../../api/planners.ts";
import type { OptionInfo } from "../../planning/planner-options.ts";
import { emit, say } from "../output.ts";

/** The options that have flags of their own. */
const FLAGS = new Map([
  ["roadmap", "--roadmap FILE"],
  ["recheck", "--recheck"],
]);

export function addPlanners(program: Command): void {
  program
    .command("planners")
    .description("list the planners, with their options and guarantees")
    .option("--json", "print them as a JSON array")
    .action(async ({ json }: { readonly json?: boolean }) => {
      if (json) return emit(planners);
      for (const { name, summary, problems, completeness, optimality, options } of planners) {
        say(
          name,
          `  ${summary}`,
          `  Problems: ${problems.join(", ")}. Completeness: ${completeness}. Optimality: ${optimality}.`,
          ...options.map(describe),
        );
      }
    });
}

function describe({ name, type, description, choices, default: fallback }: OptionInfo): string {
  const flag = FLAGS.get(name) ?? `--option ${name}=${type.toUpperCase()}`;
  const listed = choices ? ` Choices: ${choices.join(", ")}.` : "";
  return `  ${flag}  ${description}${listed}${fallback === undefined ? "" : ` Default: ${fallback}.`}`;
}
