import type { Budget } from "../model/budget.js";

/** Whether each list can be given one of its own members, and no two lists the same: Kuhn's method. */
export function hasDistinctRepresentatives(
  lists: readonly (readonly number[])[],
  budget: Budget,
): boolean {
  const owner = new Map<number, number>();
  const chosen = new Int32Array(lists.length).fill(-1);
  const reachedFrom = new Int32Array(lists.length);
  const reachedIn = new Int32Array(lists.length).fill(-1);

  const augment = (start: number): boolean => {
    const queue = [start];
    for (const list of queue) {
      budget.tick(lists[list].length + 1);
      for (const member of lists[list]) {
        const holder = owner.get(member);
        if (holder === undefined) {
          for (let taker = list, free = member; free >= 0; taker = reachedFrom[taker]) {
            owner.set(free, taker);
            [chosen[taker], free] = [free, chosen[taker]];
          }
          return true;
        }
        if (reachedIn[holder] === start) continue;
        reachedIn[holder] = start;
        reachedFrom[holder] = list;
        queue.push(holder);
      }
    }
    return false;
  };
  return lists.every((_, start) => augment(start));
}
