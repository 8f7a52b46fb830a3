/** The thread that runs trials. */
import { inspect, isDeepStrictEqual } from "node:util";
import { workerData } from "piscina";
import * as library from "../../index.js";
import { filesRead } from "../../io/text/bytes.js";
import { InputError, TimeLimitError } from "../../model/errors.js";
import { host } from "../../model/host.js";
import { seededRandom } from "../../random/generator.js";
import { fromJson, toJson } from "../json.js";
import { isPlain } from "../library.js";
import { unpack } from "../ship/unpack.js";
import type { Fields } from "../types.js";
import { failure, MEGABYTE, timeout, type Job, type Outcome, type Setup } from "./protocol.js";

const LONGEST_MESSAGE = 2000;

const { parcel, folder, timeLimit = Infinity, memoryLimit = Infinity } = workerData as Setup;
const warnings: string[] = [];
host.warn = (message) => void warnings.push(message);
host.memoryLimit = () => memoryLimit * MEGABYTE;
// Compiled cells read this in every loop, and reading a missing global is slow.
Reflect.set(globalThis, "__phylolab", undefined);

let shipped: Awaited<ReturnType<typeof unpack>> | undefined;

/** Without a job it only gets ready, so that loading does not count against the first trial. */
export default async function runJob(job: Job | null): Promise<Outcome | undefined> {
  shipped ??= await unpack(parcel, folder, library);
  if (!job) return undefined;
  const { result } = await runTrial(job);
  if (warnings.length + filesRead.size === 0) return { result };
  const files = [...filesRead];
  filesRead.clear();
  return { result, warnings: warnings.splice(0), files };
}

async function runTrial({ parameters, repeat, stream }: Job): Promise<Outcome> {
  const given = { ...(fromJson(parameters, library) as Fields), repeat };
  const stopwatch = new Stopwatch();
  const { trial, context } = shipped!;
  const input = { ...given, random: seededRandom(stream), time: stopwatch.time, context };
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  try {
    const returned = await trial(input);
    const seconds = elapsed();
    if (seconds > timeLimit) return timeout(timeLimit);
    const fields = ownFields(returned, given);
    return { result: { seconds: stopwatch.seconds ?? seconds, status: "ok", ...fields } };
  } catch (error) {
    if (error instanceof TimeLimitError) return timeout(Math.min(error.timeLimit, timeLimit));
    const text = error instanceof Error ? `${error.name}: ${error.message}` : inspect(error);
    return failure(text.slice(0, LONGEST_MESSAGE), elapsed());
  }
}

/** A trial may repeat its parameters and set `seconds`, but not contradict its row. */
function ownFields(returned: unknown, given: Fields): Fields {
  if (returned === undefined) return {};
  const fixed: Fields = { ...given, status: "ok" };
  const entries = Object.entries(isPlain(returned) ? returned : { value: returned });
  const own = entries.filter(([name, value]) => {
    const isFixed = Object.hasOwn(fixed, name);
    const clashes = isFixed
      ? !isDeepStrictEqual(value, fixed[name])
      : name === "$" || (name === "seconds" && typeof value !== "number");
    if (!clashes) return !isFixed;
    throw new InputError(`The trial returned "${name}", a name that its row needs. Rename it.`);
  });
  return Object.fromEntries(
    own.map(([name, value]) => [name, toJson(value, `The trial's field "${name}"`, library)]),
  );
}

/** Adds up the time during which at least one timed part runs. */
class Stopwatch {
  seconds: number | undefined;
  private running = 0;
  private since = 0;

  readonly time = (part: () => unknown): unknown => {
    if (typeof part !== "function") throw new InputError("Call time as in time(() => work()).");
    const stop = (): void => {
      if (--this.running > 0) return;
      this.seconds = (this.seconds ?? 0) + (performance.now() - this.since) / 1000;
    };
    if (this.running++ === 0) this.since = performance.now();
    let result: unknown;
    try {
      result = part();
      return result instanceof Promise ? result.finally(stop) : result;
    } finally {
      if (!(result instanceof Promise)) stop();
    }
  };
}
