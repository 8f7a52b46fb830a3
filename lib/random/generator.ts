import { InputError } from "../model/errors.js";
import { badOption } from "../model/options.js";

/** A source of numbers from 0 up to 1, like `Math.random`. */
export type Random = () => number;

/** Give one of these for a result that can be repeated. With neither, each call differs. */
export interface RandomOptions {
  readonly seed?: number | string;
  readonly random?: Random;
}

export const RANDOM_OPTIONS = ["seed", "random"] as const;

/**
 * A generator whose numbers depend on the seed alone, on every platform and in every release.
 * It is xoshiro128** (Blackman and Vigna, "Scrambled linear pseudorandom number generators").
 */
export function seededRandom(seed: number | string): Random {
  if (typeof seed !== "string" && !Number.isFinite(seed)) {
    throw badOption("seededRandom", "seed", "a number or text", seed);
  }
  const text = String(seed);
  const hash = (salt: number): number => {
    let state = salt;
    for (let i = 0; i < text.length; i++) state = scramble(state + text.charCodeAt(i));
    return scramble(state ^ text.length);
  };
  let [a, b, c, d] = [0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344].map(hash);
  const word = (): number => {
    const result = Math.imul(rotate(Math.imul(b, 5), 7), 9);
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = rotate(d, 11);
    return result;
  };
  return () => ((word() >>> 5) * 2 ** 26 + (word() >>> 6)) / 2 ** 53;
}

const rotate = (word: number, by: number): number => (word << by) | (word >>> (32 - by));

/** The finaliser of MurmurHash3. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** The generator that a caller's `seed` or `random` option asks for. */
export function randomFrom(task: string, { seed, random }: RandomOptions): Random {
  if (random === undefined) return seed === undefined ? Math.random : seededRandom(seed);
  if (typeof random !== "function") throw badOption(task, "random", "a function", random);
  if (seed !== undefined) {
    throw new InputError(`${task} takes seed or random, not both.`, "BAD_OPTION");
  }
  return random;
}

/** A whole number from 0 up to `bound`, which is left out. */
export const randomBelow = (random: Random, bound: number): number => Math.floor(random() * bound);

/** Shuffles in place. */
export function shuffle<T extends { length: number; [index: number]: unknown }>(
  random: Random,
  items: T,
): T {
  for (let i = items.length - 1; i > 0; i--) {
    const j = randomBelow(random, i + 1);
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items;
}
