/** The options of a line of embedding.jsonl, where infinities are text. */
export function caseOptions({ rooted, rootToRoot, penalty, vertexWeights, edgeWeights }) {
  const table = (weights) =>
    Object.fromEntries(Object.entries(weights).map(([pair, weight]) => [pair, Number(weight)]));
  const [vertexWeight, edgeWeight] = [vertexWeights, edgeWeights].map(table);
  return { rooted, rootToRoot, penalty: Number(penalty), vertexWeight, edgeWeight };
}
