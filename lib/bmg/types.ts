import type { RunOptions } from "../model/budget.js";
import type { ColoredDigraph } from "../model/colored-digraph.js";
import type { Tree } from "../model/tree.js";

/** An algorithm that recognises best match graphs. */
export type BmgMethod = "support-leaves" | "build" | "sparse-build";

export interface RecognizeBmgOptions extends RunOptions {
  /** "auto", the default, is "support-leaves" for up to two colours and "sparse-build" for more. */
  readonly method?: "auto" | BmgMethod;
  /** Records each recursion of "support-leaves". */
  readonly steps?: boolean;
}

/** One recursion of the support-leaves algorithm, on one connected subgraph. */
export interface BmgStep {
  /** The index of the step that made this subgraph; -1 for a component of the input. */
  readonly parent: number;
  readonly genes: readonly string[];
  /** U: the genes with an arc to every gene of the other colour. */
  readonly umbrella: readonly string[];
  /** S⁽¹⁾: the genes of U whose in-neighbours are all in U. */
  readonly supportCandidates: readonly string[];
  /** S⁽²⁾: the genes of S⁽¹⁾ whose in-neighbours are all in S⁽¹⁾. */
  readonly supportLeaves: readonly string[];
  /** The components left without the support leaves; none if the step failed before that. */
  readonly components: readonly (readonly string[])[];
  /** Why the algorithm said no here: S⁽¹⁾ is empty, S⁽²⁾ is not S⁽¹⁾, or a gene is left alone. */
  readonly failure: "no-support" | "support-not-closed" | "lone-gene" | null;
}

interface Evidence {
  /** The genes to look at. */
  readonly genes: readonly string[];
  /** Arcs among them that the graph has. */
  readonly arcs: readonly (readonly [string, string])[];
  /** Arcs among them that the graph lacks. */
  readonly missingArcs: readonly (readonly [string, string])[];
  /** The finding in words. */
  readonly message: string;
}

/**
 * Why a graph is no best match graph. A triple `[a, b, c]` is ab|c.
 *
 * - "same-color-arc": `genes` are the ends of an arc within a colour.
 * - "component-colors": `genes` are a whole component, and `color` occurs only outside it.
 * - "no-match": the one gene in `genes` has no arc to `color`.
 * - "F1", "F2", "F3": a forbidden induced subgraph; `genes` are x1, x2, y1, y2 and, in F3, y3.
 * - "inconsistent-triples": no tree on `genes` displays all of `informative` and none of `forbidden`.
 */
export type BmgObstruction = Evidence &
  (
    | { readonly type: "same-color-arc" | "component-colors" | "no-match"; readonly color: string }
    | { readonly type: "F1" | "F2" | "F3" }
    | {
        readonly type: "inconsistent-triples";
        readonly informative: readonly (readonly [string, string, string])[];
        readonly forbidden: readonly (readonly [string, string, string])[];
      }
  );

/** The induced subgraph that no binary tree explains. Its `genes` are x, x′, y, y′. */
export interface BmgHourglass extends Evidence {
  readonly type: "hourglass";
}

/** The verdict on a graph. Test `isBmg` to learn which fields are null. */
export type BmgRecognition = {
  readonly kind: "bmg-recognition";
  readonly graph: ColoredDigraph;
  /** The algorithm that ran. */
  readonly method: BmgMethod;
  /** In preorder. Null unless they were asked for and "support-leaves" ran. */
  readonly steps: readonly BmgStep[] | null;
} & (
  | {
      readonly isBmg: true;
      /** The least resolved tree. */
      readonly tree: Tree;
      readonly binaryExplainable: boolean;
      /** A binary tree that explains the graph, if there is one. */
      readonly binaryTree: Tree | null;
      /** Why there is none, otherwise. */
      readonly hourglass: BmgHourglass | null;
      readonly obstruction: null;
    }
  | {
      readonly isBmg: false;
      readonly tree: null;
      readonly binaryExplainable: null;
      readonly binaryTree: null;
      readonly hourglass: null;
      readonly obstruction: BmgObstruction;
    }
);
