/** How many 32-bit words hold `bits` bits. */
export const wordCount = (bits: number): number => (bits + 31) >>> 5;

export function popcount(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The position of the lowest set bit of a word that is not zero. */
export const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

/** Bitsets are rows of a flat array; `offset` is the row's first word. */
export const hasBit = (words: Int32Array, offset: number, bit: number): boolean =>
  (words[offset + (bit >>> 5)] & (1 << bit)) !== 0;

export function setBit(words: Int32Array, offset: number, bit: number): void {
  words[offset + (bit >>> 5)] |= 1 << bit;
}
