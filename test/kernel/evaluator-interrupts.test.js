import { afterAll, beforeAll, expect, test } from "vitest";
import { startEvaluator } from "./evaluator-process.js";

const { run, fail, write, child, stop } = startEvaluator();
const budget = new URL("../../dist/lib/model/budget.js", import.meta.url).href;
const withSignals = process.platform !== "win32";

afterAll(stop);
beforeAll(async () => {
  write("spin.ts", "export function spin() { for (;;); }");
  await run(`
    import { setTimeout as sleep } from "node:timers/promises";
    import { spin } from "./spin";
    const { Budget } = await import(String(${JSON.stringify(budget)}));
    const even = (n: number) => (n < 2 ? 1 : odd(n - 1) + odd(n - 2));
    function odd(n: number) { return even(n) }`);
});

async function expectInterrupted(code) {
  const mark = Math.random();
  const { name } = await fail(`const mark = ${mark}; interruptSoon(); ${code}`);
  expect(name).toBe("KeyboardInterrupt");
  expect(await run("mark")).toBe(String(mark));
}

test.each([
  ["an endless loop", "while (true) {}"],
  ["an endless loop after an await", "await sleep(1); for (;;);"],
  ["a loop of awaits that starves the event loop", "for (;;) await 0"],
  ["a loop that catches everything", "for (;;) try { for (;;); } catch {}"],
  ["a loop in an async function", "await (async () => { await sleep(1); do {} while (true) })()"],
  ["a loop in a timer", "await new Promise(() => setTimeout(() => { for (;;); }))"],
  ["recursion in a callback", "await sleep(1).then(() => even(99))"],
  ["a loop in a local file", "await sleep(1).then(spin)"],
  [
    "a library computation",
    "const b = new Budget('x'); await sleep(1).then(() => Function('b', 'for (;;) b.tick()')(b))",
  ],
  ["a promise that never settles", "await new Promise(() => {})"],
])("an interrupt stops %s, and variables survive", (_, code) => expectInterrupted(code));

test.runIf(withSignals).each([
  ["at once", "/(a+)+$/.test('a'.repeat(99) + '!')"],
  ["in the statement of an await", "/(a+)+$/.test((await sleep(1, 'a')).repeat(99) + '!')"],
  ["after an await", "const s = await sleep(1, 'a'); /(a+)+$/.test(s.repeat(99) + '!')"],
])("an interrupt stops code that never polls, %s", (_, code) => expectInterrupted(code));

test.each([
  "await gate; resumed = true",
  "await (async () => { await gate; resumed = true })()",
  "try { await gate.then(() => { throw 1 }) } catch { resumed = true }",
  "for await (const _ of [gate]) resumed = true",
])("an abandoned cell never resumes: %s", async (code) => {
  await run("let resumed = false, open; const gate = new Promise((resolve) => (open = resolve))");
  await expectInterrupted(code);
  expect(await run("open(); await sleep(20); resumed")).toBe("false");
});

test("an interrupt stops a timer's endless loop while no cell runs", async () => {
  await run("delete process.env.STRAY; setTimeout(() => { interruptSoon(); for (;;); }); await 0");
  await expect
    .poll(() => run("process.env.STRAY"), { timeout: 10_000 })
    .toBe("'KeyboardInterrupt'");
});

test("an interrupted loop reports its line", async () => {
  expect((await fail("interruptSoon();\nwhile (true) {}")).text).toContain("In[x]:2:");
});

test.runIf(withSignals)("a SIGINT from outside ends a cell, but never the process", async () => {
  child.kill("SIGINT");
  await new Promise((resolve) => setTimeout(resolve, 200));
  expect(await run("1")).toBe("1");
  const signal = "process.kill(process.pid, 'SIGINT');";
  for (const code of [
    `${signal} for (;;);`,
    `await 0; setTimeout(() => { ${signal} }, 50); await sleep(1e5)`,
  ]) {
    expect((await fail(code)).name).toBe("KeyboardInterrupt");
  }
});
