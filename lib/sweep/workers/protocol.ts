import type { Fields } from "../types.js";

/** What a worker gets once. Everything in this file travels as JSON. */
export interface Setup {
  /** The trial and all that it refers to, in base64. */
  readonly parcel: string;
  /** From where packages are imported. */
  readonly folder: string;
  readonly timeLimit?: number;
  readonly memory: boolean;
  /** Megabytes. */
  readonly memoryLimit?: number;
}

export interface Job {
  readonly parameters: Fields;
  readonly repeat: number;
  /** The seed of the trial's `random`. */
  readonly stream: string;
}

export interface Outcome {
  /** The row, without its parameters and repeat. */
  readonly result: Fields;
  readonly warnings?: readonly string[];
  /** Data files that the trial was the first in its worker to read. */
  readonly files?: readonly string[];
  /** The fault was the cluster's, so the journal leaves the trial to be run again. */
  readonly isMishap?: boolean;
}

/** Something that runs trials. */
export interface Pool {
  /** How many trials it should have at a time. */
  readonly capacity: number;
  onGrowth?: () => void;
  /** Rejects only if no trial can be run. */
  run(job: Job): Promise<Outcome>;
  /** Stops all trials. */
  close(): Promise<void>;
}

/** From a worker's process to its parent. */
export type Report =
  | { readonly type: "ready" }
  | { readonly type: "unfit"; readonly message: string }
  | { readonly type: "print"; readonly stream: "stdout" | "stderr"; readonly text: string }
  /** After `isSpent`, the process must be replaced. */
  | { readonly type: "outcome"; readonly outcome: Outcome; readonly isSpent: boolean };

export const MEGABYTE = 2 ** 20;

export const failure = (error: string, seconds: number): Outcome => ({
  result: { seconds, status: "error", error },
});

export const timeout = (seconds: number): Outcome => ({ result: { seconds, status: "timeout" } });

export const outOfMemory = (limit: number | undefined, seconds: number): Outcome =>
  failure(`The trial ran out of memory (memoryLimit is ${limit} MB).`, seconds);
