/** The main thread of a worker's process. It watches the clock and the memory of the trial's thread. */
import { Piscina } from "piscina";
import { failure, MEGABYTE, outOfMemory, timeout } from "./protocol.js";
import type { Job, Outcome, Report, Setup } from "./protocol.js";

const WATCH_MS = 10;
const MEASURING_WATCH_MS = 1;

const report = (message: Report): void => void process.send!(message, () => {});
const residentMegabytes = (): number => process.memoryUsage.rss() / MEGABYTE;
const highWaterMegabytes = (): number => process.resourceUsage().maxRSS / 1024;

// An orderly exit would wait for a thread that may be deep in native code.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
// Ctrl-C reaches the whole process group. What it means is for the parent to decide.
process.on("SIGINT", () => {});
for (const stream of ["stdout", "stderr"] as const) {
  process[stream].write = (chunk: unknown): boolean => {
    report({ type: "print", stream, text: String(chunk) });
    return true;
  };
}

process.once("message", (setup: Setup) => {
  start(setup).catch((error: Error) => report({ type: "unfit", message: error.message }));
});

async function start(setup: Setup): Promise<void> {
  const { timeLimit = Infinity, memoryLimit = Infinity, memory } = setup;
  const pool = new Piscina<Job | null, Outcome>({
    filename: new URL("./thread.js", import.meta.url).href,
    minThreads: 1,
    maxThreads: 1,
    recordTiming: false,
    workerData: setup,
    resourceLimits: { maxOldGenerationSizeMb: memoryLimit },
  });
  pool.on("error", (error) => console.error(error));
  await pool.run(null);

  const [idle, idleHighWater] = [residentMegabytes(), highWaterMegabytes()];
  let peak = idle;
  let began: number | undefined;
  const elapsed = (): number => (performance.now() - began!) / 1000;
  const end = (outcome: Outcome, isSpent: boolean): void => {
    if (began === undefined) return;
    began = undefined;
    report({ type: "outcome", outcome, isSpent });
  };
  const watch = (): void => {
    if (began === undefined) return;
    peak = Math.max(peak, residentMegabytes());
    if (peak > memoryLimit) end(outOfMemory(memoryLimit, elapsed()), true);
    else if (elapsed() > timeLimit) end(timeout(timeLimit), true);
  };
  setInterval(watch, memory ? MEASURING_WATCH_MS : WATCH_MS);

  /** The system's high-water mark misses no spike, but may date from before the trial. */
  const withPeak = (outcome: Outcome): Outcome => {
    const highWater = highWaterMegabytes();
    const most = Math.max(peak, residentMegabytes(), highWater > idleHighWater ? highWater : 0);
    const peakMegabytes = Math.round(100 * (most - idle)) / 100;
    return { ...outcome, result: { ...outcome.result, peakMegabytes } };
  };
  process.on("message", (job: Job) => {
    began = performance.now();
    pool.run(job).then(
      (outcome) => {
        // One trial's garbage must not count against the next.
        const isSpent = memory || peak - idle > memoryLimit / 4;
        end(memory && outcome.result.status === "ok" ? withPeak(outcome) : outcome, isSpent);
      },
      (error: NodeJS.ErrnoException | undefined) => {
        const isMemory = error?.code === "ERR_WORKER_OUT_OF_MEMORY";
        const seconds = elapsed();
        end(isMemory ? outOfMemory(memoryLimit, seconds) : failure(String(error), seconds), true);
      },
    );
  });
  report({ type: "ready" });
}
