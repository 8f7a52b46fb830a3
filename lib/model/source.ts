import { ParseError } from "./errors.js";

/** Text being read. It may be a window on a longer file. */
export interface Source {
  readonly text: string;
  readonly file?: string;
  /** Where in the file the text begins; line 1, column 1 if absent. */
  readonly origin?: { readonly line: number; readonly column: number };
}

const EXCERPT_RADIUS = 36;

/** The line and column of an offset. Any of LF, CR LF and CR ends a line. */
export function locate(source: Source, offset: number): { line: number; column: number } {
  const { text, origin = { line: 1, column: 1 } } = source;
  let line = origin.line;
  let lineStart = 1 - origin.column;
  const lineEnds = /\r\n?|\n/g;
  while (lineEnds.test(text) && lineEnds.lastIndex <= offset) {
    line++;
    lineStart = lineEnds.lastIndex;
  }
  return { line, column: offset - lineStart + 1 };
}

/** The error for what stands at `offset`, with its line, column and an excerpt. */
export function parseError(
  source: Source,
  offset: number,
  reason: string,
  code?: string,
): ParseError {
  const printable = (text: string): string => text.replace(/\p{Cc}/gu, " ");
  const window = source.text.slice(Math.max(0, offset - EXCERPT_RADIUS), offset);
  const before = window.split(/[\r\n]/).pop()!;
  const [after] = source.text.slice(offset, offset + EXCERPT_RADIUS).split(/[\r\n]/);
  const lead = before.length === EXCERPT_RADIUS ? "..." : "";
  const shown = printable(lead + before + after) + (after.length === EXCERPT_RADIUS ? "..." : "");
  const excerpt = shown ? `${shown}\n${" ".repeat(lead.length + before.length)}^` : "";
  return new ParseError(reason, { file: source.file, ...locate(source, offset), excerpt }, code);
}
