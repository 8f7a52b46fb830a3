import { closeSync, fstatSync, openSync, readdirSync, readSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Gunzip } from "minizlib";
import { InputError, LimitError, ParseError } from "../../model/errors.js";
import { describe, suggestion } from "../../model/messages.js";

export type Path = string | URL;

const CHUNK_BYTES = 1 << 20;
/** Deflate expands a thousandfold at most, so this bounds what one step can produce. */
const COMPRESSED_CHUNK_BYTES = 1 << 15;

/** The absolute paths of all the files that the readers have opened. */
export const filesRead = new Set<string>();

/** A path as text, with `~` standing for the home folder. */
export function pathText(path: Path): string {
  if (path instanceof URL && path.protocol === "file:") return fileURLToPath(path);
  if (typeof path !== "string" || path === "" || path.includes("\0")) {
    throw new InputError(`Expected the path of a file, not ${describe(path)}.`, "BAD_ARGUMENT");
  }
  return /^~[/\\]/.test(path) ? join(homedir(), path.slice(2)) : path;
}

/** The error for a file that the system would not let us read or write. */
export function fileError(action: "read" | "write", file: string, cause: unknown): InputError {
  const { code, message } = cause as NodeJS.ErrnoException;
  const fail = (why: string, errorCode = "FILE_ACCESS"): InputError =>
    new InputError(`Cannot ${action} ${file.slice(0, 300)}: ${why}`, errorCode, { cause });
  if (action === "read" && /^\s*\(.*\)[^()]*;\s*$/s.test(file)) {
    return fail("this is Newick text and no path. Use parseTree or parseNetwork.", "BAD_ARGUMENT");
  }
  if (code === "EISDIR") return fail("it is a folder.");
  if (code === "EACCES" || code === "EPERM") return fail("permission is denied.");
  if (code !== "ENOENT") return fail(message);
  const folder = dirname(resolve(file));
  try {
    const hint = suggestion(basename(file), readdirSync(folder));
    return fail(`there is no such file in ${folder}.${hint}`, "FILE_NOT_FOUND");
  } catch {
    return fail(`there is no folder ${folder}.`, "FILE_NOT_FOUND");
  }
}

/** A file's bytes piece by piece, gunzipped if need be. More than `maxBytes` is a `LimitError`. */
export function* byteChunks(file: string, maxBytes: number): Generator<Uint8Array> {
  const check = (size: number): void => {
    if (size <= maxBytes) return;
    throw new LimitError(
      `${file} holds more than the limit of ${maxBytes} bytes, uncompressed. The maxBytes option raises the limit.`,
      "FILE_TOO_LARGE",
    );
  };
  const attempt = <T>(step: () => T): T => {
    try {
      return step();
    } catch (error) {
      throw fileError("read", file, error);
    }
  };
  const descriptor = attempt(() => openSync(file, "r"));
  const read = (size: number): Buffer => {
    const buffer = Buffer.allocUnsafe(size);
    return buffer.subarray(
      0,
      attempt(() => readSync(descriptor, buffer)),
    );
  };
  try {
    const status = fstatSync(descriptor);
    check(status.size);
    if (status.isFile()) filesRead.add(resolve(file));
    const first = read(COMPRESSED_CHUNK_BYTES);
    const isGzip = first[0] === 0x1f && first[1] === 0x8b;
    const raw = (function* (): Generator<Buffer> {
      const size = isGzip ? COMPRESSED_CHUNK_BYTES : CHUNK_BYTES;
      for (let chunk = first; chunk.length > 0; chunk = read(size)) yield chunk;
    })();
    let total = 0;
    for (const chunk of isGzip ? gunzip(raw, file) : raw) {
      check((total += chunk.length));
      yield chunk;
    }
  } finally {
    closeSync(descriptor);
  }
}

function* gunzip(chunks: Iterable<Buffer>, file: string): Generator<Buffer> {
  const stream = new Gunzip({});
  const output: Buffer[] = [];
  let failure: unknown;
  stream.on("data", (chunk) => output.push(chunk));
  stream.on("error", (error) => (failure ??= error));
  const drain = (): Buffer => {
    if (!failure) return Buffer.concat(output.splice(0));
    const reason = `The gzip data is damaged or cut off: ${(failure as Error).message}`;
    throw new ParseError(reason, { file, line: 1, column: 1, excerpt: "" }, "BAD_GZIP");
  };
  try {
    for (const chunk of chunks) {
      stream.write(chunk);
      yield drain();
    }
    stream.end();
    yield drain();
  } finally {
    stream.close();
  }
}
