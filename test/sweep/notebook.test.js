import { mkdirSync } from "node:fs";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { KernelClient } from "../../dist/kernel/cli/client/kernel-client.js";
import { scratchFolder } from "../support/scratch.js";
import { isAlive, linesOf, PATIENT } from "./support.js";

const file = scratchFolder();
const broadcasts = [];
let kernel;
beforeAll(async () => {
  const onBroadcast = (message) => broadcasts.push(message.content);
  kernel = await KernelClient.launch({ cwd: file.folder, onBroadcast });
});
afterAll(() => kernel.close());

/** What a cell prints. */
async function run(code) {
  const { outputs, failure } = await kernel.execute(code);
  if (failure) throw new Error(`${failure.ename}: ${failure.evalue}`);
  const printed = outputs.filter((output) => output.name === "stdout");
  return printed
    .flatMap((output) => output.text)
    .join("")
    .trim();
}

test("a trial uses the functions, classes, values and imports of earlier cells", async () => {
  file("helpers.ts", "const base = 10; export const plus = (n: number) => n + base;");
  mkdirSync(file("node_modules/tiny"), { recursive: true });
  file("node_modules/tiny/package.json", '{"type":"module","exports":{"import":"./i.js"}}');
  file("node_modules/tiny/i.js", "const w = new WeakMap(); export const seven = () => w && 7;");
  await run(`
    import { plus } from "./helpers";
    import { seven } from "tiny";
    import * as path from "node:path";
    enum Side { Left, Right }
    const reference = parseTree("((a,b),c);");
    const performance = 3, n = -1;
    class Scorer { constructor(private tree: Tree) {} score(t: string) { return tripletDistance(this.tree, t); } }
    const scorer = new Scorer(reference);
    function factorial(k: number): number { return k < 2 ? 1 : k * factorial(k - 1); }`);
  const printed = await run(`
    for (const n of [4]) {
      const [row] = await sweep({ grid: { other: ["((a,c),b);"] } }, async ({ other }) => {
        console.log("from the trial");
        const { EOL } = await import("node:os");
        return [scorer.score(other), factorial(n), plus(performance), seven(), Side[1], path.basename("a/b"), typeof EOL];
      });
      console.log(row.error ?? row.value.join());
    }`);
  expect(printed).toBe("from the trial\n2,24,13,7,Right,b,string");
});

test("rows are typed by the grid and the trial", async () => {
  await run(`
    const grid = { leaves: [5, 6] };
    const rows = await sweep({ grid: { leaves: [5], method: ["auto", "ntd-first"] }, context: { k: 1 } },
      ({ leaves, method, random, time, context }) => {
        const tree = randomTree({ leaves, random });
        return { distance: time(() => tripletDistance(tree, tree, { method })) + context.k, error: 0.5 };
      });
    const sum: number = rows[0].leaves + rows[0].distance + rows[0].seconds + rows[0].error;
    rows.filter((row) => row.leaves === 7 && row.status === "ok" && !row.skipped);
    const mean: number = summarize(rows, { by: ["leaves", "method"], of: "distance" })[0].leaves;
    const later = () => sweep({ grid, onRow: (row) => row.leaves.toFixed() }, ({ leaves }) => { leaves.toFixed(); });
    const listed = async () => (await sweep({ grid: [{ a: 1 }, { a: 2 }] }, ({ a }) => a > 1))[0].value;
    const loose = async (trial, grid) => (await sweep({ grid }, trial))[0].anything;
    const open = (grid) => sweep({ grid }, ({ leaves }) => ({ leaves }));`);
  await expect(run("rows[0].distanse")).rejects.toThrow(/distanse/);
  await expect(run("rows[0].method.toFixed()")).rejects.toThrow(/toFixed/);
  await expect(run("sweep({ grid }, ({ leafs }) => leafs)")).rejects.toThrow(/leafs/);
});

test("what cannot travel is named", async () => {
  await run("const pending = Promise.resolve(1); const peek = () => pending;");
  await expect(run("await sweep({ grid: {} }, () => peek())")).rejects.toThrow(/"pending"/);
  await expect(run("await sweep({ grid: {} }, () => display(1))")).rejects.toThrow(/"display"/);
});

test("running out of memory costs a row, and not the kernel", async () => {
  const printed = await run(`
    const starved = await sweep({ grid: { n: [1, 0] }, memoryLimit: 256, workers: 1 }, ({ n }) => {
      for (const list = []; n; ) list.push(n);
    });
    console.log(starved.map((row) => row.error ?? row.status).join())`);
  expect(printed).toMatch(/out of memory.*,ok$/);
});

test("an interrupt ends the workers, and the same call then goes on", async () => {
  const cell = `
    import { existsSync } from "node:fs";
    const resumed = await sweep({ grid: { n: [1, 2] }, workers: 1, journal: "stop.jsonl" }, ({ n }) => {
      while (n === 2 && !existsSync("go"));
      return { pid: process.pid };
    });
    console.log(resumed.map((row) => row.pid).join());`;
  const running = kernel.execute(cell);
  await vi.waitFor(() => expect(linesOf(file("stop.jsonl"))).toHaveLength(2), PATIENT);
  kernel.interrupt();
  expect((await running).failure.ename).toBe("KeyboardInterrupt");
  const { pid } = JSON.parse(linesOf(file("stop.jsonl"))[1]).result;
  await vi.waitFor(() => expect(isAlive(pid)).toBe(false), PATIENT);
  file("go", "");
  expect(await run(cell)).toMatch(new RegExp(`^${pid},(?!${pid}$)\\d+$`));
});

test("a journal outlives a change of layout, but not of a helper", async () => {
  const call = `console.log((await sweep({ grid: {}, journal: "code.jsonl" }, () => total(3)))[0].value)`;
  await run("function total(k) { let s = 0; while (k) s += k--; return s + Math.random(); }");
  const first = await run(call);
  await run(`function total(k: number): number {
    let s = 0; // the sum
    while (k) { s += k--; }
    return (s + Math.random())
  }`);
  expect(await run(call)).toBe(first);
  await run("const total = (k) => k;");
  await expect(run(call)).rejects.toThrow(/"total"/);
});

test("a bar shows the time left, and a plot fills in", async () => {
  broadcasts.length = 0;
  const { outputs } = await kernel.execute(`
    await sweep({ grid: { n: [1, 2, 3] }, repeats: 10, workers: 1, plot: { x: "n", y: "square" } }, async ({ n }) => {
      await new Promise((resolve) => setTimeout(resolve, 100));
      return { square: n * n };
    })`);
  const shown = broadcasts.map(({ data = {} }) => data);
  expect(shown.some((data) => /sweep: \d+ of 30.*left/.test(data["text/plain"]))).toBe(true);
  expect(shown.filter((data) => data["image/svg+xml"]).length).toBeGreaterThan(1);
  expect(outputs.filter(({ data }) => data?.["image/svg+xml"])).toHaveLength(1);
  expect(String(outputs.at(-1).data["text/html"])).toContain("<table");
});
