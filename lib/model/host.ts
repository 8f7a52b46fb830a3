/** How far a long computation has come. */
export interface Progress {
  /** The function or phase at work. */
  readonly task: string;
  readonly done: number;
  /** Absent where the amount of work is not known in advance. */
  readonly total?: number;
  /** Seconds since the computation began. */
  readonly seconds: number;
}

/** What the library asks of the program around it. The kernel replaces these. */
export interface Host {
  /** Called at most ten times a second by a run. `run` is the same object for all calls of one run. */
  progress(run: object, progress: Progress): void;
  /** Called when a run that reported progress ends normally. */
  finished(run: object): void;
  /** Called often during long computations. It throws to stop them. */
  checkInterrupt(): void;
  warn(message: string): void;
  /** Bytes that one computation may plan to use. */
  memoryLimit(): number;
}

export const host: Host = {
  progress: () => {},
  finished: () => {},
  checkInterrupt: () => {},
  warn: (message) => console.warn(`phylolab: ${message}`),
  memoryLimit: () => 4 * 2 ** 30,
};
