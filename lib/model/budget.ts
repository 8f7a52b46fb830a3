import { InputError, LimitError, TimeLimitError } from "./errors.js";
import { host, type Progress } from "./host.js";
import { describe } from "./messages.js";

/** Options of everything that can run long. */
export interface RunOptions {
  /** Seconds after which a `TimeLimitError` ends the computation. */
  readonly timeLimit?: number;
  /** Called at most ten times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

export const RUN_OPTIONS = ["timeLimit", "onProgress"] as const;

const WORK_BETWEEN_CHECKS = 20_000;
const REPORT_INTERVAL_MS = 100;

/** The clock of one computation: its time limit, its progress reports and its interruption. */
export class Budget {
  done = 0;
  total: number | undefined;
  /** Supplies the counts that a `TimeLimitError` carries. */
  stats: (() => unknown) | undefined;

  private readonly start = performance.now();
  private readonly timeLimit: number;
  private readonly onProgress: RunOptions["onProgress"];
  private lastReport = this.start;
  private credit = WORK_BETWEEN_CHECKS;

  constructor(
    public task: string,
    { timeLimit = Infinity, onProgress }: RunOptions = {},
  ) {
    if (typeof timeLimit !== "number" || !(timeLimit > 0)) {
      const problem = `timeLimit must be a positive number of seconds, not ${describe(timeLimit)}`;
      throw new InputError(`${task}: ${problem}`, "BAD_OPTION");
    }
    if (onProgress !== undefined && typeof onProgress !== "function") {
      const problem = `onProgress must be a function, not ${describe(onProgress)}`;
      throw new InputError(`${task}: ${problem}`, "BAD_OPTION");
    }
    this.timeLimit = timeLimit;
    this.onProgress = onProgress;
  }

  /** Counts about `work` elementary steps. Cheap enough for inner loops: it seldom reads the clock. */
  tick(work = 1): void {
    if ((this.credit -= work) <= 0) this.check();
  }

  /** Reads the clock now. */
  check(): void {
    this.credit = WORK_BETWEEN_CHECKS;
    host.checkInterrupt();
    const now = performance.now();
    const seconds = (now - this.start) / 1000;
    if (seconds > this.timeLimit) {
      throw new TimeLimitError(this.task, this.timeLimit, this.stats?.());
    }
    if (now - this.lastReport < REPORT_INTERVAL_MS) return;
    this.lastReport = now;
    const progress = { task: this.task, done: this.done, total: this.total, seconds };
    this.onProgress?.(progress);
    host.progress(this, progress);
  }

  /** Removes the notebook's progress bar, if one is showing. */
  finish(): void {
    if (this.lastReport !== this.start) host.finished(this);
  }
}

/** Refuses a computation whose tables would not fit, before it allocates them. */
export function requireMemory(task: string, bytes: number, advice = ""): void {
  const limit = host.memoryLimit();
  if (bytes <= limit) return;
  const gigabytes = (size: number): string => `${Number((size / 2 ** 30).toPrecision(3))} GB`;
  throw new LimitError(
    `${task} would need ${gigabytes(bytes)} of memory, and the limit is ${gigabytes(limit)}. ${advice}`.trim(),
    "MEMORY_LIMIT",
  );
}
