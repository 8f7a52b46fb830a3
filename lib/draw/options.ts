/** The options of `draw`. One that does not apply to the value is an error. */
export interface DrawOptions {
  readonly title?: string;
  /** A line of text under the title. */
  readonly caption?: string;
  /**
   * Trees and networks: "rectangular". Coloured digraphs: "circular" or "matrix"; by default a
   * circle up to 40 vertices.
   */
  readonly layout?: "rectangular" | "circular" | "matrix";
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
  /** A group for each leaf label. Each group gets a coloured marker and an entry in the legend. */
  readonly colors?: Readonly<Record<string, string>> | ReadonlyMap<string, string>;
  /** Pixels from the root to the furthest leaf. */
  readonly width?: number;
  /** Pixels from one leaf to the next, 15 or more. */
  readonly rowHeight?: number;
  /** For a list of values: the panels in a row. */
  readonly columns?: number;
}
