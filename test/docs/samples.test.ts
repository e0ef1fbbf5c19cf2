import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import ts from "typescript";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { prepareSampling } from "../../src/api/families/sampling.ts";
import { PlannerTable } from "../../src/api/planner-table.ts";
import { checkPath, loadProblem, loadRoadmap } from "../../src/node/index.ts";
import { rowsOf } from "../../src/planning/family.ts";
import { folderWith, MAIN, ROOT } from "../support/command.ts";
import { hasRedis, startRedis } from "../support/redis.js";
import { blocksOf, commandsOf, PAGES, read } from "./pages.ts";

/** So that a busy machine gives the same answers. */
const PATIENCE = ["--timeout", "50"];
const BLOCKS = PAGES.flatMap(blocksOf);
const [PLANNER] = blocksOf("docs/adding-a-planner.md");
const written = (...languages) =>
  BLOCKS.filter(({ language, place }) => languages.includes(language) && place !== PLANNER.place);
const cases = (blocks) => blocks.map((block) => [block.place, block]);
const fileOf = ({ place }, extension) => `${place.replace(/\W/g, "-")}.${extension}`;

// A project that has installed the package. Its folder "clone" also has the examples.
const project = folderWith({ "package.json": '{ "type": "module" }' });
const clone = join(project, "clone");
mkdirSync(join(project, "node_modules"));
symlinkSync(ROOT, join(project, "node_modules/cfree"), "junction");
cpSync(join(ROOT, "examples"), join(clone, "examples"), { recursive: true });

// Each sample runs for a moment, so inlining would cost more than it saves.
const runner = fork(join(ROOT, "test/docs/runner.js"), { execArgv: ["--no-turbo-inlining"] });
afterAll(() => runner.kill());

async function run(file, args = [], folder = clone) {
  runner.send({ file, args, folder });
  return (await once(runner, "message"))[0];
}

const withoutTypes = (text) =>
  ts.transpile(text, { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.ESNext, verbatimModuleSyntax: true });

const withSource = (text) => text.replaceAll('"../../', `"${join(ROOT, "src")}/`);

test("every block is a sample that is run, its output, or a formula or a grammar", () => {
  const isRun = ({ language }) => ["ts", "js", "sh", "yaml", "json"].includes(language);
  const isNotation = ({ language, text }) =>
    language === "text" && text.split("\n").every((line) => /^(\w+ += .*|cfree \w+ (\[?[A-Z-]).*)?$/.test(line));
  expect(BLOCKS.filter((block) => !isRun(block) && !isNotation(block))).toEqual([]);
  expect(written("yaml", "json").filter(({ output }) => output)).toEqual([]);
});

describe("programs", () => {
  test.each(cases(written("ts", "js")))("%s runs", async (_, block) => {
    const file = join(clone, fileOf(block, "js"));
    // The README's is saved as it stands, in a folder that has no examples.
    const isFirst = block.page === "README.md";
    writeFileSync(file, isFirst ? block.text : withoutTypes(block.text));
    const { status, stdout, stderr } = await run(file, [], isFirst ? project : clone);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    if (block.output) expect(stdout).toBe(block.output);
    else if (block.text.includes("console.log")) expect(stdout).not.toMatch(/^$|undefined|NaN/);
  });

  test("those in TypeScript have no error under strict checks", () => {
    const files = [...written("ts"), PLANNER].map((block) => {
      writeFileSync(join(clone, fileOf(block, "ts")), withSource(block.text));
      return join(clone, fileOf(block, "ts"));
    });
    const program = ts.createProgram(files, {
      strict: true,
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.NodeNext,
      skipLibCheck: true,
      allowImportingTsExtensions: true,
      types: ["node"],
      typeRoots: [join(ROOT, "node_modules/@types")],
    });
    const errors = files.flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)));
    const say = ({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    expect(errors.map(say)).toEqual([]);
  });

  test("the planner that is added finds a certified way round an obstacle", async () => {
    const file = join(project, "detour.js");
    writeFileSync(file, withSource(withoutTypes(PLANNER.text)));
    const { detour } = await import(file);
    const table = new PlannerTable([{ rows: rowsOf([detour], prepareSampling) }], () => "chain");
    const problem = await loadProblem(join(ROOT, "examples/two-link-arm.yaml"));
    const result = table.plan(problem, { planner: "detour", maxIterations: 100_000 });
    expect(result.waypoints.length).toBeGreaterThan(2);
    expect(checkPath(problem, result)).toMatchObject({ valid: true, certified: true });
  });
});

describe("files", () => {
  const fitsSchema = new Ajv({ strict: false }).compile(JSON.parse(read("dist/problem.schema.json")));
  const isRoadmap = ({ text }) => parse(text).format === "cfree-roadmap";
  const files = written("yaml", "json");

  test.each(cases(files.filter((block) => !isRoadmap(block))))("%s is solved", async (_, block) => {
    expect(fitsSchema(parse(block.text)), JSON.stringify(fitsSchema.errors)).toBe(true);
    const file = join(clone, "examples", fileOf(block, block.language));
    writeFileSync(file, block.text);
    expect(await run(MAIN, ["plan", file, ...PATIENCE])).toMatchObject({ status: 0 });
  });

  test.each(cases(files.filter(isRoadmap)))("%s is a roadmap that opens", (_, { text }) => {
    const { names, states, edges } = JSON.parse(text);
    const setup = { space: names.map((name) => ({ name, lower: 0, upper: 10 })), isFree: () => true };
    expect(loadRoadmap(setup, text, { recheck: true })).toMatchObject({
      nodeCount: states.length,
      edgeCount: edges.length,
    });
  });
});

describe("commands", () => {
  const QUEUE = "redis://HOST:6379";
  const { scripts, peerDependencies } = JSON.parse(read("package.json"));

  /** These would run the tests or the benchmarks themselves, or ask a registry. test/package tries the installs. */
  function checkNpm([verb, ...rest]) {
    if (verb !== "install") return expect(scripts).toHaveProperty(verb === "run" ? rest[0] : verb);
    for (const name of rest) expect([...Object.keys(peerDependencies), "git+file:///PATH/TO/cfree"]).toContain(name);
  }

  async function runCommand({ words: [program, name, ...args], status, redirected }, folder) {
    if (program === "npm") return checkNpm([name, ...args]);
    if (program !== "node") expect([program, name]).toEqual(["npx", "cfree"]);
    if (args[0] === "worker") {
      const worker = spawn(process.execPath, [MAIN, ...args, "--workers", "1"], { stdio: "ignore" });
      return onTestFinished(() => void worker.kill("SIGKILL"));
    }
    const patient = args[0] === "plan" ? [...args, ...PATIENCE] : args;
    const answer = await run(program === "node" ? join(folder, name) : MAIN, patient, folder);
    expect(answer.status, `${args.join(" ")}\n${answer.stdout}${answer.stderr}`).toBe(status);
    if (args.includes("--out")) expect(existsSync(join(folder, args[args.indexOf("--out") + 1]))).toBe(true);
    if (args[0] === "view") expect(await (await fetch(answer.stdout.trim())).text()).toContain("<html");
    if (args[0] === "batch") expect(answer.stdout).toMatch(/^(\{.*"status":"solved".*\}\n)+$/);
    return redirected ? "" : answer.stdout;
  }

  test.for(cases(written("sh")))("%s runs", async ([, { text, output }], { skip }) => {
    let commands = text;
    if (text.includes(QUEUE)) {
      skip(!hasRedis(), "redis-server is not on PATH");
      const redis = await startRedis({ persists: false });
      onTestFinished(() => redis.stop());
      commands = text.replaceAll(QUEUE, redis.address);
    }
    let printed = "";
    for (const command of commandsOf(commands))
      printed += (await runCommand(command, text.includes("node_modules/") ? project : clone)) ?? "";
    if (output) expect(printed).toBe(output);
  });
});
