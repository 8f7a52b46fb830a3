/** Case, accents and the underscores of Newick make no difference. */
const folded = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/\p{Mn}/gu, "")
    .replaceAll("_", " ")
    .toLowerCase();

export class LabelSearch {
  readonly #labels: readonly string[];
  readonly #folded: readonly string[];

  constructor(labels: readonly string[]) {
    this.#labels = labels;
    this.#folded = labels.map(folded);
  }

  /** The labels that hold the query: equal ones first, then those that start with it. */
  find(query: string): string[] {
    const wanted = folded(query).trim();
    if (!wanted) return [];
    const ranks: string[][] = [[], [], []];
    this.#folded.forEach((label, i) => {
      const at = label.indexOf(wanted);
      if (at >= 0) ranks[label === wanted ? 0 : at === 0 ? 1 : 2].push(this.#labels[i]);
    });
    return ranks.flat();
  }
}
