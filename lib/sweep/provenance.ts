import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";
import * as os from "node:os";
import { isAbsolute, relative } from "node:path";
import { filesRead } from "../io/text/bytes.js";
import { libraryVersion } from "./library.js";

/** What a result was computed with. */
export interface Provenance {
  phylolab: string;
  node: string;
  v8: string;
  /** The system, its release and the processor's architecture. */
  platform: string;
  processor: string;
  cores: number;
  memoryGigabytes: number;
  /** By path. A file that can no longer be read has no size and no checksum. */
  data: { path: string; bytes?: number; sha256?: string }[];
}

/**
 * The versions of phylolab and Node, the machine, and the SHA-256 checksum of every file that
 * phylolab's readers have opened so far, in trials too. The checksums are of the files as they are
 * now. Paths within the working folder are relative.
 */
export function provenance(): Provenance {
  return {
    phylolab: libraryVersion(),
    node: process.versions.node,
    v8: process.versions.v8,
    platform: `${os.platform()} ${os.release()} ${os.arch()}`,
    processor: os.cpus()[0]?.model.trim() ?? "unknown",
    cores: os.availableParallelism(),
    memoryGigabytes: Math.round(os.totalmem() / 2 ** 30),
    data: [...filesRead].sort().map((file) => {
      const near = relative(process.cwd(), file);
      return { path: near.startsWith("..") || isAbsolute(near) ? file : near, ...checksum(file) };
    }),
  };
}

function checksum(file: string): { bytes?: number; sha256?: string } {
  const [hash, buffer] = [createHash("sha256"), Buffer.allocUnsafe(1 << 20)];
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    let bytes = 0;
    for (let count; (count = readSync(descriptor, buffer)) > 0; bytes += count) {
      hash.update(buffer.subarray(0, count));
    }
    return { bytes, sha256: hash.digest("hex") };
  } catch {
    return {};
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
