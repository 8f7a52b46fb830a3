/** The base of every error that phylolab throws on purpose. */
export class PhyloError extends Error {
  override readonly name: string = "PhyloError";
  /** Names the cause. Unlike the message, it stays the same from release to release. */
  readonly code: string;

  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** Where in its input a reader stopped. Lines and columns count from 1. */
export interface ParsePlace {
  readonly file?: string;
  readonly line: number;
  readonly column: number;
  /** The text around the place, and under it a line with a caret. */
  readonly excerpt: string;
}

/** Text or a file that cannot be read. */
export class ParseError extends PhyloError {
  override readonly name: string = "ParseError";
  /** The cause, without the place. */
  readonly reason: string;
  readonly file: string | undefined;
  readonly line: number;
  readonly column: number;
  readonly excerpt: string;

  constructor(reason: string, place: ParsePlace, code = "PARSE") {
    const where = `${place.file ? `${place.file}, ` : ""}line ${place.line}, column ${place.column}`;
    super(code, `${reason} (${where})${place.excerpt ? `\n${place.excerpt}` : ""}`);
    this.reason = reason;
    this.file = place.file;
    this.line = place.line;
    this.column = place.column;
    this.excerpt = place.excerpt;
  }
}

/** An argument or option that the operation cannot take. */
export class InputError extends PhyloError {
  override readonly name: string = "InputError";

  constructor(message: string, code = "INPUT", options?: { cause?: unknown }) {
    super(code, message, options);
  }
}

/** Input past a stated limit on size or memory. */
export class LimitError extends PhyloError {
  override readonly name: string = "LimitError";
  /** What the method had counted when it stopped, if it keeps counts. */
  readonly stats: unknown;

  constructor(message: string, code = "LIMIT", stats?: unknown) {
    super(code, message);
    this.stats = stats;
  }
}

/** A computation that ran past its `timeLimit`. */
export class TimeLimitError extends PhyloError {
  override readonly name: string = "TimeLimitError";
  /** The limit, in seconds. */
  readonly timeLimit: number;
  /** What the method had counted when it stopped, if it keeps counts. */
  readonly stats: unknown;

  constructor(task: string, timeLimit: number, stats?: unknown) {
    super("TIME_LIMIT", `${task} did not finish within its time limit of ${timeLimit} s`);
    this.timeLimit = timeLimit;
    this.stats = stats;
  }
}
