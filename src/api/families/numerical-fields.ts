import type { Family } from "../../planning/family.ts";
import type { AnyProblem } from "../any-problem.ts";

export const NUMERICAL_FIELDS: Family<AnyProblem> = { rows: [] };
