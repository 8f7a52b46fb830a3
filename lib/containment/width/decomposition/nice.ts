import { InputError } from "../../../model/errors.js";
import { describe } from "../../../model/messages.js";
import { booleanOption, checkOptions } from "../../../model/options.js";
import type { Decomposition, NiceDecomposition, NiceStep } from "../types.js";
import { adjacencyOf, asGraph, childBags, decompositionOf } from "./graph.js";
import { introductionOrder } from "./ordering.js";
import { validated } from "./validate.js";

export interface NiceDecompositionOptions {
  /** Whether vertices are introduced next to present ones where possible. True by default. */
  readonly ordering?: boolean;
}

/**
 * A decomposition of the same width whose every bag is an empty leaf, introduces a vertex, forgets
 * one, or joins two equal bags (Definition 3.6 of Huijsman's thesis on tree containment). A path
 * stays a path. `ordering` is the thesis' §8; without it vertices come in the order of their numbers.
 * Anything but a valid decomposition is an `InputError`.
 */
export function niceDecomposition(
  decomposition: Decomposition,
  options: NiceDecompositionOptions = {},
): NiceDecomposition {
  const task = "niceDecomposition";
  checkOptions(task, options, ["ordering"]);
  const ordering = booleanOption(task, "ordering", options.ordering, true);
  if (decomposition?.kind !== "decomposition") {
    throw new InputError(
      `${task} takes what treeDecomposition, pathDecomposition or validateDecomposition returns, not ${describe(decomposition)}.`,
      "BAD_ARGUMENT",
    );
  }
  return makeNice(validated(task, asGraph(decomposition.graph, task), decomposition), ordering);
}

export function makeNice(source: Decomposition, ordering: boolean): NiceDecomposition {
  const adjacency = adjacencyOf(source.graph);
  const children = childBags(source.parents);
  const bags: (readonly number[])[] = [];
  const parents: number[] = [];
  const steps: NiceStep[] = [];

  const add = (step: NiceStep, bag: readonly number[]): number => {
    for (const child of step.children) parents[child] = bags.length;
    parents.push(-1);
    steps.push(step);
    return bags.push(bag) - 1;
  };
  /** Puts forget bags and then introduce bags above `top`, until it holds just `wanted`. */
  const reach = (top: number, wanted: readonly number[]): number => {
    for (const vertex of without(bags[top], wanted)) {
      top = add({ kind: "forget", vertex, children: [top] }, without(bags[top], [vertex]));
    }
    const arriving = without(wanted, bags[top]).sort(rising);
    for (const vertex of ordering ? introductionOrder(bags[top], arriving, adjacency) : arriving) {
      const bag = bags[top].concat(vertex).sort(rising);
      top = add({ kind: "introduce", vertex, children: [top] }, bag);
    }
    return top;
  };

  // The children of a bag are joined on those of its vertices that any of them holds. Each of the
  // others is then introduced once, and not once in every branch.
  const frames = [{ bag: source.parents.indexOf(-1), next: 0, top: -1 }];
  const shared = source.bags.map((bag, index) => {
    const below = new Set(children[index].flatMap((child) => source.bags[child]));
    return bag.filter((v) => below.has(v));
  });
  for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
    if (frame.next < children[frame.bag].length) {
      frames.push({ bag: children[frame.bag][frame.next++], next: 0, top: -1 });
      continue;
    }
    frames.pop();
    const above = frames.at(-1);
    const start = frame.top >= 0 ? frame.top : add({ kind: "leaf", children: [] }, []);
    const top = reach(reach(start, source.bags[frame.bag]), above ? shared[above.bag] : []);
    if (!above) break;
    above.top = above.top < 0 ? top : add({ kind: "join", children: [above.top, top] }, bags[top]);
  }
  return { ...decompositionOf(source.graph, bags, parents), steps };
}

const rising = (a: number, b: number): number => a - b;

function without(vertices: readonly number[], others: readonly number[]): number[] {
  const excluded = new Set(others);
  return vertices.filter((v) => !excluded.has(v));
}
