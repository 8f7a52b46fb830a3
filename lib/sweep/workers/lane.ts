import { fork, type ChildProcess } from "node:child_process";
import { totalmem } from "node:os";
import { fileURLToPath } from "node:url";
import { PhyloError } from "../../model/errors.js";
import { failure, MEGABYTE, outOfMemory } from "./protocol.js";
import type { Job, Outcome, Report, Setup } from "./protocol.js";

const SUPERVISOR = fileURLToPath(new URL("./supervisor.js", import.meta.url));
const SHARE_OF_MEMORY = 0.75;
const LEAST_MEGABYTES = 512;
const KEPT_CHARACTERS = 4000;

type Answer = Exclude<Report, { type: "print" }> | { type: "ended"; how: string; log: string };

/**
 * One worker, which runs one trial at a time. Its thread lives in a process of its own: V8 ends the
 * whole process when an array outgrows its limit in any thread, and the kernel's heap flag would
 * override a thread's limits. The process is replaced when a trial has spoilt it.
 */
export class Lane {
  private readonly setup: Setup;
  private child: ChildProcess | undefined;
  private ended: Promise<unknown> = Promise.resolve();
  private receive: (answer: Answer) => void = () => {};
  private isClosed = false;

  /** `sharers` is the number of workers on this machine. */
  constructor(setup: Setup, sharers: number) {
    const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity) / MEGABYTE;
    const share = Math.max(LEAST_MEGABYTES, Math.floor((SHARE_OF_MEMORY * memory) / sharers));
    this.setup = { ...setup, memoryLimit: setup.memoryLimit ?? share };
  }

  async run(job: Job): Promise<Outcome> {
    if (!this.child) await this.start();
    const start = performance.now();
    const answer = await this.ask(job);
    if (answer.type === "outcome") {
      if (answer.isSpent) await this.kill();
      return answer.outcome;
    }
    const seconds = (performance.now() - start) / 1000;
    if (answer.type !== "ended") throw new PhyloError("WORKER", "sweep: a worker broke protocol.");
    return /out of memory|invalid (size|array length)|allocation failed/i.test(answer.log)
      ? outOfMemory(this.setup.memoryLimit, seconds)
      : failure(`The worker ended with ${answer.how}.`, seconds);
  }

  close(): Promise<unknown> {
    this.isClosed = true;
    return this.kill();
  }

  private kill(): Promise<unknown> {
    this.child?.kill("SIGKILL");
    return this.ended;
  }

  private async start(): Promise<void> {
    if (this.isClosed) throw new PhyloError("WORKER", "sweep: the workers have been stopped.");
    const child = (this.child = fork(SUPERVISOR, [], {
      execArgv: ["--experimental-import-meta-resolve"],
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    }));
    let log = "";
    child.stderr?.on("data", (text) => (log = (log + String(text)).slice(0, KEPT_CHARACTERS)));
    child.on("message", (report: Report) => {
      if (report.type === "print") process[report.stream].write(report.text);
      else this.receive(report);
    });
    this.ended = new Promise<string>((resolve) => {
      child.on("close", (code, signal) => resolve(signal ?? `exit code ${code}`));
      child.on("error", (error) => resolve(error.message));
      // A program that the trial started may hold the pipe open.
      child.on("exit", () => setTimeout(() => child.stderr?.destroy(), 200).unref());
    }).then((how) => {
      this.child = undefined;
      this.receive({ type: "ended", how, log });
    });
    const answer = await this.ask(this.setup);
    if (answer.type === "ready") return;
    const cause = answer.type === "ended" ? `${answer.how}\n${answer.log}`.trim() : "";
    const message = answer.type === "unfit" ? answer.message : cause;
    throw new PhyloError("WORKER", `sweep: a worker could not start: ${message}`);
  }

  private ask(request: Setup | Job): Promise<Answer> {
    return new Promise((resolve) => {
      this.receive = resolve;
      // If sending fails, the process has ended, and that is the answer.
      this.child?.send?.(request, () => {});
    });
  }
}
