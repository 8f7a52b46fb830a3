import { readFileSync } from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import * as phylolab from "../../dist/lib/index.js";
import { host } from "../../dist/lib/model/host.js";
import { scratchFolder } from "../support/scratch.js";
import { isAlive, untimed } from "./support.js";

const { sweep, parseTree, randomTree, randomNetwork, tripletDistance } = phylolab;
const file = scratchFolder();
const warn = vi.spyOn(host, "warn").mockImplementation(() => {});
afterEach(() => warn.mockClear());
const once = async (trial, options) => (await sweep({ grid: {}, ...options }, trial))[0];
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

describe("rows", () => {
  const trial = ({ leaves, random }) => {
    const [a, b] = [0, 1].map(() => randomTree({ leaves, random }));
    return { distance: tripletDistance(a, b), draw: random() };
  };

  test("come in grid order, and are the same for any workers and in a larger grid", async () => {
    const options = { grid: { leaves: [20, 10], tag: ["a", "b"] }, repeats: 2, seed: 7 };
    const rows = untimed(await sweep({ ...options, workers: 1 }, trial));
    expect(rows.map((row) => `${row.leaves}${row.tag}${row.repeat}`).join(" ")).toBe(
      "20a0 20a1 20b0 20b1 10a0 10a1 10b0 10b1",
    );
    expect(new Set(rows.map((row) => row.draw)).size).toBe(8);
    const grid = { tag: ["c", "b", "a"], leaves: [10, 15, 20] };
    const larger = await sweep({ ...options, grid, repeats: 3, workers: 3 }, trial);
    expect(untimed(larger)).toEqual(expect.arrayContaining(rows));
    const reseeded = await sweep({ ...options, seed: 8, workers: 1 }, trial);
    expect(reseeded[0].draw).not.toBe(rows[0].draw);
  });

  test("of paired parameters share their random numbers", async () => {
    const grid = [
      { leaves: 9, method: "a" },
      { leaves: 9, method: "b" },
      { leaves: 8, method: "b" },
    ];
    const [a, b, c] = await sweep({ grid, paired: "method", workers: 1 }, trial);
    expect(a.draw).toBe(b.draw);
    expect(b.draw).not.toBe(c.draw);
  });

  test("keep what JSON lacks, and trees as parameters and results", async () => {
    const odd = () => ({
      numbers: [NaN, -Infinity, -0, 2n ** 70n, undefined],
      nested: { $: "text", map: new Map([[1, new Set(["a"])]]), bytes: Int32Array.of(1, -2) },
      ["__proto__"]: 1,
    });
    const grid = { tree: [parseTree("((a:1,b:2),c);")] };
    const row = await once(({ tree }) => ({ ...odd(), part: tree.restrict(["a", "b"]) }), { grid });
    expect(row).toMatchObject(odd());
    expect(Object.hasOwn(row, "__proto__")).toBe(true);
    expect(row.part.toNewick()).toBe(grid.tree[0].restrict(["a", "b"]).toNewick());
  });

  test("take a bare result as value, and refuse one that contradicts them", async () => {
    const results = [5, { n: 1, seconds: 9 }, { n: 0 }, { status: "mine" }, { f() {} }];
    const rows = await sweep({ grid: { n: [0, 1, 2, 3, 4] }, workers: 1 }, ({ n }) => results[n]);
    expect(rows).toMatchObject([
      { status: "ok", value: 5 },
      { status: "ok", seconds: 9 },
      { status: "error", n: 2, error: expect.stringContaining('"n"') },
      { status: "error", error: expect.stringContaining('"status"') },
      { status: "error", error: expect.stringContaining('"f"') },
    ]);
  });
});

describe("a trial that goes wrong", () => {
  test("becomes a row, and the sweep goes on", async () => {
    const hoard = [];
    const trials = {
      throws: () => parseTree("(("),
      exits: () => process.exit(3),
      heap: () => {
        for (;;) hoard.push({ list: [hoard.length] });
      },
      typed: () => {
        for (;;) hoard.push(new Uint8Array(1e7).fill(1));
      },
      aborts: () => process.kill(process.pid, "SIGKILL"),
      fine: () => 1,
    };
    const options = { grid: { name: Object.keys(trials) }, memoryLimit: 200, workers: 1 };
    const rows = await sweep(options, ({ name }) => trials[name]());
    expect(rows.map(({ error, status }) => error ?? status)).toEqual([
      expect.stringMatching(/^ParseError/),
      expect.stringContaining("code: 3"),
      expect.stringContaining("out of memory"),
      expect.stringContaining("out of memory"),
      expect.stringContaining("The worker ended"),
      "ok",
    ]);
    expect(warn).toHaveBeenCalledWith(expect.stringContaining("5 of 6 trials failed"));
  });

  test("is stopped at its time limit, and larger sizes are skipped", async () => {
    const options = { grid: { size: [3, 1, 2], method: ["slow", "fast"] }, repeats: 2 };
    const trial = ({ size, method }) => {
      while (method === "slow" && size === 2);
    };
    const run = (workers) =>
      sweep({ ...options, workers, timeLimit: 0.4, skipAfterTimeout: "size" }, trial);
    const rows = await run(1);
    const slow = rows.filter((row) => row.method === "slow" && row.repeat === 1);
    expect(slow).toMatchObject([
      { size: 3, status: "timeout", skipped: true, seconds: 0.4 },
      { size: 1, status: "ok" },
      { size: 2, status: "timeout", seconds: 0.4 },
    ]);
    expect(rows.filter((row) => row.status === "ok")).toHaveLength(8);
    expect(untimed(await run(3))).toEqual(untimed(rows));
  });
});

describe("measuring", () => {
  test("time counts only the timed parts", async () => {
    const row = await once(async ({ time }) => {
      await pause(600);
      await time(() => time(() => pause(50)));
      return { answer: time(() => 42) };
    });
    expect(row.answer).toBe(42);
    expect(row.seconds).toBeGreaterThan(0.045);
    expect(row.seconds).toBeLessThan(0.6);
  });

  test("peak memory includes typed arrays, and not those of an earlier trial", async () => {
    const options = { grid: { megabytes: [120, 0, 40] }, memory: true, workers: 1 };
    const rows = await sweep(options, ({ megabytes }) => {
      new Uint8Array(megabytes * 2 ** 20).fill(1);
    });
    for (const row of rows) expect(Math.abs(row.peakMegabytes - row.megabytes)).toBeLessThan(10);
  });

  test("provenance has the checksum of a file that only a trial read", async () => {
    const path = file("one.nwk", "(a,b);");
    await once(() => phylolab.readTree(path).vertexCount);
    const { createHash } = await import("node:crypto");
    const sha256 = createHash("sha256").update("(a,b);").digest("hex");
    expect(phylolab.provenance()).toMatchObject({
      node: process.versions.node,
      data: [{ path, bytes: 6, sha256 }],
    });
  });
});

describe("stopping early", () => {
  test("totalTimeLimit returns the first repeats of the whole grid", async () => {
    const options = { grid: { n: [1, 2, 3] }, repeats: 1000, totalTimeLimit: 4, workers: 1 };
    const rows = await sweep(options, () => pause(20));
    const counts = [1, 2, 3].map((n) => rows.filter((row) => row.n === n).length);
    expect(counts[2]).toBeGreaterThan(0);
    expect(counts[0] - counts[2]).toBeLessThanOrEqual(1);
    expect(warn).toHaveBeenCalledWith(expect.stringContaining(`${rows.length} of 3000 rows`));
  });

  test("a signal ends the workers", async () => {
    const stop = new AbortController();
    let pid;
    const onRow = (row) => ((pid = row.value), stop.abort(new Error("enough")));
    const running = sweep({ grid: {}, repeats: 2, workers: 1, signal: stop.signal, onRow }, (t) => {
      while (t.repeat > 0);
      return process.pid;
    });
    await expect(running).rejects.toThrow("enough");
    expect(isAlive(pid)).toBe(false);
  });
});

describe("what travels", () => {
  test("closures, classes, cycles, graphs and Node's functions do", async () => {
    class Shape {
      static sides = 0;
      constructor(size) {
        this.size = size;
      }
    }
    class Square extends Shape {
      static unit = new Square(1);
      get area() {
        return this.size ** 2;
      }
    }
    let steps = 0;
    const step = () => steps++;
    const counter = (steps) => () => ++steps;
    const [first, second] = [counter(0), counter(0)];
    let deep = null;
    for (let i = 0; i < 50_000; i++) deep = { next: deep };
    const things = {
      square: new Square(3),
      twice(x) {
        return 2 * x;
      },
      table: new Map([[Square, Math.max]]),
    };
    things.self = things;
    const network = randomNetwork({ leaves: 8, extraEdges: 2, seed: 1 });
    const graph = phylolab.coloredDigraph({ colors: { a: "A", b: "B" }, arcs: [["a", "b"]] });
    const path = file("text.txt", "hello");
    const trial = ({ context }) => {
      step();
      return [
        [steps, first(), first(), second(), typeof deep.next],
        [things.self.square.area, things.twice(Square.unit.area), things.table.get(Square)(1, 2)],
        [network.level, graph.components().length, readFileSync(path, "utf8"), context.tree.kind],
      ];
    };
    const row = await once(trial, { context: { tree: parseTree("(a,b);") } });
    expect(row.error ?? row.value).toEqual([
      [1, 1, 2, 1, "object"],
      [9, 2, 2],
      [network.level, 1, "hello", "tree"],
    ]);
  });

  test("labelled trees do, with any labels, and come back", async () => {
    const label = { weight: () => 4 };
    const rich = phylolab.labeledTree({ labels: [label, 2n], edges: [[0, 1]] });
    const plain = phylolab.labeledTree({ labels: ["a", 1], edges: [[0, 1, "e"]] });
    const trial = () => [
      rich.labels[0] === label,
      rich.labels[0].weight(),
      rich.vertexCount,
      plain,
    ];
    const row = await once(trial, { journal: file("labelled.jsonl") });
    expect(row.error ?? row.value).toStrictEqual([true, 4, 2, plain]);
  });

  test("closures are refused if it is unclear which of them share a variable", async () => {
    const tally = (total) => ({ add: () => total++, read: () => total });
    const [a, b] = [tally(0), tally(0)];
    await expect(once(() => [a.add(), b.read()])).rejects.toThrow('"total"');
  });

  test("the context and the library supply free names", async () => {
    const trial = new Function("return randomTree({ leaves: size }).leafLabels.length");
    expect(await once(trial, { context: { size: 5 } })).toMatchObject({ value: 5 });
    await expect(once(trial)).rejects.toThrow(/the trial uses "size", which is not defined/);
  });

  test.each([
    ["a promise", Promise.resolve()],
    ["a weak map", new WeakMap()],
    ["a generator", (function* () {})()],
    ["a bound function", pause.bind(null)],
    ["a symbol", Symbol()],
    [
      "private fields",
      new (class {
        #a = 1;
        a = () => this.#a;
      })(),
    ],
  ])("%s is refused with the variable's name", async (_, value) => {
    const holder = { list: [value] };
    const helper = () => holder;
    await expect(once(() => helper())).rejects.toMatchObject({
      code: "CANNOT_TRAVEL",
      message: expect.stringContaining('"holder"'),
    });
  });
});

test.each([
  [{ grid: {}, repeat: 2 }, /Did you mean "repeats"/],
  [{}, /grid must be/],
  [{ grid: { n: 5 } }, /grid.n must be a list/],
  [{ grid: { n: [1, 1] } }, /twice/],
  [{ grid: { seconds: [1] } }, /"seconds"/],
  [{ grid: { f: [() => 1] } }, /"f" holds a function/],
  [{ grid: { size: [1] }, skipAfterTimeout: "sise" }, /Did you mean "size"/],
  [{ grid: { size: ["big"] }, skipAfterTimeout: "size" }, /only numbers/],
  [{ grid: {}, repeats: 1e9 }, /the limit is/],
  [{ grid: {}, timeLimit: 0 }, /positive/],
  [{ grid: {}, cluster: "somewhere" }, /tcp:/],
])("the options %j are refused", async (options, message) => {
  await expect(sweep(options, () => 1)).rejects.toThrow(message);
});
