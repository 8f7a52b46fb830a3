import type { Solver } from "../instance.js";
import { SatSolver } from "../sat/solver.js";
import { findCandidates } from "./candidates.js";
import { decode, encode } from "./encode.js";

/** Filters the places where each tree vertex can lie, and settles the rest by clause learning. */
export const auto: Solver = (instance, budget) => {
  const stats = { candidates: 0, decisions: 0, conflicts: 0 };
  budget.stats = () => ({ ...stats });
  const candidates = findCandidates(instance, budget);
  if (!candidates) return { usedArcs: undefined, stats };
  const encoding = encode(instance, candidates, budget);
  stats.candidates = encoding.vertexOf.reduce((sum, v) => sum + (v < 0 ? 0 : 1), 0);
  const solver = new SatSolver(encoding.formula, budget, stats);
  if (!solver.solve()) return { usedArcs: undefined, stats };
  return { usedArcs: decode(instance, encoding, (variable) => solver.isTrue(variable)), stats };
};
