import { SourceMap, type SourceMapPayload } from "node:module";
import { inspect, types } from "node:util";
import { PhyloError } from "../../lib/model/errors.js";
import type { Failure } from "../evaluator.js";
import { Interrupted } from "../interrupts.js";

/** A cell or a local file, as the user wrote it. */
export interface Source {
  readonly name: string;
  readonly code: string;
  readonly map: string;
}

const KERNEL = new URL("../", import.meta.url).href;
const LIBRARY = new URL("../../lib/", import.meta.url).href;
const FRAME = /^\s+at (?:async )?(?:(.*?) \()?(.*):(\d+):(\d+)\)?$/;
const EXCERPT_WIDTH = 120;
const MOST_CAUSES = 5;

/** One line of code and a caret under it. `line` and `column` count from 0. */
export function excerpt(code: string, line: number, column: number): string[] {
  const text = code.split(/\r\n|[\n\r\u2028\u2029]/)[line] ?? "";
  const start = Math.max(0, column - EXCERPT_WIDTH + 30);
  const lead = text.slice(start, column).replace(/[^\t]/gu, " ");
  const gutter = `      ${line + 1} | `;
  return [
    gutter + text.slice(start, start + EXCERPT_WIDTH),
    `${"| ".padStart(gutter.length)}${lead}^`,
  ];
}

/** Knows where compiled code came from, and describes errors in those terms. */
export class Sources {
  private readonly byUrl = new Map<string, Source>();

  add(url: string, source: Source): void {
    this.byUrl.set(url, source);
  }

  explain(thrown: unknown): Failure {
    try {
      const failure = this.describe(thrown);
      const traceback = [...failure.traceback];
      let error = thrown;
      for (let depth = 0; depth < MOST_CAUSES; depth++) {
        if (!isError(error) || error.cause === undefined) break;
        error = error.cause;
        const [first, ...rest] = this.describe(error).traceback;
        traceback.push(`Caused by ${first}`, ...rest);
      }
      return { ...failure, traceback };
    } catch {
      const message = "A value was thrown that cannot be described";
      return { name: "Error", message, traceback: [`Error: ${message}`] };
    }
  }

  private describe(thrown: unknown): Failure {
    if (!isError(thrown)) {
      const message = typeof thrown === "string" ? thrown : inspect(thrown);
      return { name: "Uncaught", message, traceback: [`Uncaught: ${message}`] };
    }
    const [name, message] = [String(thrown.name), String(thrown.message)];
    const isDeliberate = thrown instanceof PhyloError || thrown instanceof Interrupted;
    const frames = this.frames(String(thrown.stack).replace(message, ""), isDeliberate);
    return { name, message, traceback: [message ? `${name}: ${message}` : name, ...frames] };
  }

  /** The library's frames help only with an error that it did not mean to throw. */
  private frames(stack: string, hideLibrary: boolean): string[] {
    const lines: string[] = [];
    let previous = "";
    let hasExcerpt = false;
    for (const frame of stack.split("\n")) {
      const [, caller, url, line, column] = FRAME.exec(frame) ?? [];
      if (url === undefined || url.startsWith(KERNEL) || url.startsWith("node:")) continue;
      if (hideLibrary && url.startsWith(LIBRARY)) continue;
      if (frame === previous) continue;
      previous = frame;
      const source = this.byUrl.get(url);
      if (!source) {
        lines.push(frame);
        continue;
      }
      const map = new SourceMap(JSON.parse(source.map) as SourceMapPayload);
      const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
      if (!("originalLine" in entry)) continue;
      const place = `${source.name}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
      const isNamed = caller !== undefined && !/(^|\.)(eval|<anonymous>)$/.test(caller);
      lines.push(isNamed ? `    at ${caller} (${place})` : `    at ${place}`);
      if (!hasExcerpt)
        lines.push(...excerpt(source.code, entry.originalLine, entry.originalColumn));
      hasExcerpt = true;
    }
    return lines;
  }
}

function isError(value: unknown): value is Error {
  return types.isNativeError(value) || value instanceof Error;
}
