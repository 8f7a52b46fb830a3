import { badOption } from "../model/options.js";

type ByName<T> = Readonly<Record<string, T>> | ReadonlyMap<string, T>;

/** The options of `draw`. One that does not apply to the value is an error. */
export interface DrawOptions {
  readonly title?: string;
  /** A line of text under the title. */
  readonly caption?: string;
  /**
   * Trees and networks: "rectangular", "slanted", "circular", "unrooted" or "layered"; by default
   * rectangular, or layered for a network that is far from a tree. Coloured digraphs: "circular"
   * or "matrix"; by default a circle up to 40 vertices. Labelled trees: those of trees; by default
   * "outline", which has a row for every vertex.
   */
  readonly layout?:
    "rectangular" | "slanted" | "circular" | "unrooted" | "layered" | "outline" | "matrix";
  /** Draws branches to scale. By default trees are, if most branches have a length; networks not. */
  readonly lengths?: boolean;
  /** Writes supports on the branches, where there is room. True by default. */
  readonly supports?: boolean;
  /** Writes the labels of inner vertices, where there is room. True by default for trees. */
  readonly innerLabels?: boolean;
  /** Puts the smaller clade first at every fork. */
  readonly ladderize?: boolean;
  /** The labels of leaves to light up. */
  readonly highlight?: string | Iterable<string>;
  /** Writes inheritance probabilities, where there is room. By default up to 60 reticulations. */
  readonly inheritance?: boolean;
  /** Starts all leaf labels level with the furthest leaf. */
  readonly alignLabels?: boolean;
  /**
   * Clades to draw as triangles. Each is a name from `clades`, an inner label, or a list of leaf
   * labels, which stands for their lowest common ancestor.
   */
  readonly collapsed?: string | Iterable<string | Iterable<string>>;
  /** A table of tip data: a list of rows with a column of leaf labels, or a row for each label. */
  readonly data?: readonly object[] | ByName<object>;
  /**
   * A column of `data`, or a value for each leaf label. It colours the leaves, with a legend:
   * numbers along a ramp, anything else as categories, which also colour a tree's branches.
   */
  readonly colors?: string | ByName<string | number | boolean>;
  /**
   * Bars that name clades: a column of `data`, for a bar beside each largest clade of one value,
   * or for each name some leaves, whose lowest common ancestor it names.
   */
  readonly clades?: string | ByName<Iterable<string>>;
  /** Columns of `data` to show as coloured cells beside the leaves. */
  readonly heatmap?: string | readonly string[];
  /** Pixels from the root to the furthest leaf. */
  readonly width?: number;
  /** Pixels from one leaf to the next, 15 or more. */
  readonly rowHeight?: number;
  /** For a recognition with `steps`: the one step to draw, from 1. */
  readonly step?: number;
  /** For a list of values: the panels in a row. */
  readonly columns?: number;
}

export interface PanelOptions {
  readonly title?: string;
  /** A line of text under the title. */
  readonly caption?: string;
  /** The panels in a row; 2 by default. */
  readonly columns?: number;
  /** A label for each panel in the place of A, B, C…, or false for none. */
  readonly labels?: boolean | readonly string[];
}

export function frameOptions(
  task: string,
  { title, caption }: PanelOptions,
): { title?: string; caption?: string } {
  for (const [name, value] of Object.entries({ title, caption })) {
    if (value !== undefined && typeof value !== "string")
      throw badOption(task, name, "text", value);
  }
  return { title, caption };
}
