/** The four triplets on three leaves x, y, z, as bits. `X_APART` is yz|x. */
export const FAN = 1;
export const X_APART = 2;
export const Y_APART = 4;
export const Z_APART = 8;

export const pairCount = (size: number): number => (size * (size - 1)) / 2;
export const tripleCount = (size: number): number => (size * (size - 1) * (size - 2)) / 6;

/**
 * The fan table and the resolved table of §2.1.3 in one. The triplets on the leaves x > y > z are
 * the bits of `table[x][pairCount(y) + z]`.
 */
export type TripletTable = Uint8Array[];

/** The entry for three different leaves in any order. */
function entry(table: TripletTable, x: number, y: number, z: number): number {
  const high = Math.max(x, y, z);
  const low = Math.min(x, y, z);
  return table[high][pairCount(x + y + z - high - low) + low];
}

/** The bit that stands for xy|z in the entry of these three. */
export const resolvedBit = (x: number, y: number, z: number): number =>
  X_APART << (Number(x > z) + Number(y > z));

/** Whether x|y|z is consistent. */
export const hasFan = (table: TripletTable, x: number, y: number, z: number): boolean =>
  (entry(table, x, y, z) & FAN) !== 0;

/** Whether xy|z is consistent. */
export const hasResolved = (table: TripletTable, x: number, y: number, z: number): boolean =>
  (entry(table, x, y, z) & resolvedBit(x, y, z)) !== 0;

export function addTriplets(
  table: TripletTable,
  x: number,
  y: number,
  z: number,
  bits: number,
): void {
  const high = Math.max(x, y, z);
  const low = Math.min(x, y, z);
  table[high][pairCount(x + y + z - high - low) + low] |= bits;
}
