// Slow transcriptions of the definitions of Droschinsky, Kriege and Mutzel.

/** The weight of the best matching in a matrix, by trying every one. */
export function bestMatching(matrix, without = -1) {
  const from = (row, used) => {
    if (row === matrix.length) return 0;
    const taken = matrix[row].map((weight, column) =>
      used.includes(column) ? 0 : weight + from(row + 1, [...used, column]),
    );
    return Math.max(from(row + 1, used), ...taken);
  };
  return from(0, [without]);
}
