import { randomUUID } from "node:crypto";
import { closeSync, existsSync, openSync, realpathSync, renameSync, rmSync } from "node:fs";
import { statSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { PhyloError } from "../../model/errors.js";
import { fileError, pathText, type Path } from "./bytes.js";

const BATCH_CHARACTERS = 1 << 20;

/** Writes UTF-8 text, gzipped if the name ends in `.gz`. */
export function writeText(path: Path, pieces: Iterable<string>): void {
  const compress = /\.gz$/i.test(pathText(path));
  const encode = (text: string): Uint8Array => (compress ? gzipSync(text) : Buffer.from(text));
  writeAtomically(
    path,
    (function* (): Generator<Uint8Array> {
      let batch = "";
      for (const piece of pieces) {
        if (batch.length >= BATCH_CHARACTERS) {
          yield encode(batch);
          batch = "";
        }
        batch += piece;
      }
      yield encode(batch);
    })(),
  );
}

/** The file appears whole or not at all, so a failure never destroys an earlier file. */
export function writeAtomically(path: Path, chunks: Iterable<Uint8Array>): void {
  const file = pathText(path);
  const existing = existsSync(file) ? statSync(file) : undefined;
  const target = existing?.isFile() ? realpathSync(file) : file;
  // A pipe or a device cannot be replaced, only written to.
  const draft = existing?.isFile() === false ? target : `${target}.${randomUUID()}.part`;
  try {
    const descriptor = openSync(draft, "w", existing?.mode);
    try {
      for (const chunk of chunks) writeFileSync(descriptor, chunk);
    } finally {
      closeSync(descriptor);
    }
    if (draft !== target) renameSync(draft, target);
  } catch (error) {
    if (draft !== target && existsSync(draft)) rmSync(draft);
    const isSystemError = !(error instanceof PhyloError) && "syscall" in Object(error);
    throw isSystemError ? fileError("write", file, error) : error;
  }
}
