import type { Enumeration } from "./enumerate.js";
import type { Found, Growth } from "./growth.js";
import { SizeBound } from "./size-bound.js";

/** The `wanted` subtrees with the most leaves. Once so many are held, only larger ones are sought. */
export function largestOf(
  enumerate: Enumeration,
  growth: Growth,
  minLeaves: number,
  wanted: number,
): Found[] {
  if (wanted === 0) return [];
  const bound = new SizeBound(growth, minLeaves);
  const bySize = Array.from({ length: growth.path.length + 1 }, (): Found[] => []);
  let held = 0;
  let smallest = 0;
  for (const found of enumerate(growth, bound)) {
    bySize[found.taxa.length].push(found);
    growth.work.budget.done++;
    if (held === wanted) bySize[smallest].pop();
    else if (++held < wanted) continue;
    while (bySize[smallest].length === 0) smallest++;
    bound.minLeaves = smallest + 1;
  }
  return bySize.reverse().flatMap((group) => group.sort((a, b) => b.count - a.count));
}
