/** The pairs of values, whole numbers below `end`, that are in falling order. O(n log end). */
export function countInversions(values: ArrayLike<number>, end: number): number {
  const fenwick = new Int32Array(end + 1);
  let inversions = 0;
  for (let i = 0; i < values.length; i++) {
    inversions += i;
    for (let at = values[i] + 1; at > 0; at -= at & -at) inversions -= fenwick[at];
    for (let at = values[i] + 1; at <= end; at += at & -at) fenwick[at]++;
  }
  return inversions;
}

/** Numbers from 0 to 1, the same each time, so that a search always gives the same picture. */
export function fixedNoise(): () => number {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
