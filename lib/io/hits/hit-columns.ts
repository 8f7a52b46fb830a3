/** The names that BLAST, DIAMOND, MMseqs2 and format 7's "# Fields:" line give the columns. */
const NAMES = {
  query: /^(?:q(?:seqid|acc|accver|gi)|query(?:id|acc|accver|gi)?)$/,
  subject: /^(?:s(?:seqid|acc|accver|gi)|(?:subject|target)(?:id|acc|accver|gi)?)$/,
  score: /^bit(?:s|score)$/,
  evalue: /^evalue$/,
};
const NUMERIC =
  /^(?:[pf]?ident(?:ity)?|(?:alignment)?length|alnlen|mismatch(?:es)?|gapopens?|[qst](?:start|end))$/;

const STANDARD =
  "qseqid sseqid pident length mismatch gapopen qstart qend sstart send evalue bitscore".split(" ");

/** Where a hit table keeps what. A column that it lacks is -1. */
export interface HitColumns extends Record<keyof typeof NAMES, number> {
  readonly names: readonly string[];
  /** For each column, whether it must hold a number. */
  readonly isNumeric: readonly boolean[];
}

/** The columns by their names; nothing if the query, the subject or the bit score is not among them. */
export function hitColumns(given: readonly string[]): HitColumns | undefined {
  const names = given.flatMap((name) => (name === "std" ? STANDARD : [name]));
  const plain = names.map((name) => name.toLowerCase().replace(/[^a-z]/g, ""));
  const [query, subject, score, evalue] = Object.values(NAMES).map((pattern) =>
    plain.findIndex((name) => pattern.test(name)),
  );
  if (query < 0 || subject < 0 || score < 0) return undefined;
  const isNumeric = plain.map((name, at) => at === score || at === evalue || NUMERIC.test(name));
  return { names, isNumeric, query, subject, score, evalue };
}

export const STANDARD_COLUMNS = hitColumns(STANDARD)!;
