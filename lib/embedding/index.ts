export { commonSubtreeEmbedding, embeddingWeight } from "./common-subtree-embedding.js";
export { embeddingSimilarity, rankByEmbedding } from "./similarity.js";
export type { EmbeddingRank, EmbeddingRankOptions } from "./similarity.js";
export type { EmbeddingMethod, EmbeddingOptions, EmbeddingScoring } from "./types.js";
export type { LabelWeight, MatchedPath, SubtreeEmbedding, WeightTable } from "./types.js";
