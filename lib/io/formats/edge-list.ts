import { assemble } from "../../model/assemble.js";
import { host } from "../../model/host.js";
import { describe } from "../../model/messages.js";
import { isNumber } from "../../model/newick/support.js";
import { parseError, type Source } from "../../model/source.js";
import { rowError, splitAtHeader, tableRows, type TableRow } from "../text/table.js";
import { refuseGraph, type Entry } from "./entry.js";

const HEADINGS = {
  parent: /^(?:parent|from|source|src|ancestor|tail|start|v1|x1|node1|vertex1)(?:node|id|name)?$/,
  child: /^(?:child|to|target|dst|descendant|head|end|v2|x2|node2|vertex2|node)(?:node|id|name)?$/,
  length: /^(?:(?:branch|edge)?length|weight|distance|brlen)$/,
  support: /^(?:support|bootstrap)$/,
  inheritance: /^(?:inheritance|gamma|probability)$/,
  label: /^label$/,
};
type Columns = Record<keyof typeof HEADINGS, number>;

const MOST_TITLE_ROWS = 5;
const isMissing = (cell: string | undefined): boolean => !cell || cell === "NA";
const withoutArrow = (row: TableRow): TableRow =>
  /^(?:--?>|→)$/.test(row.cells[1] ?? "")
    ? { ...row, cells: row.cells.filter((_, at) => at !== 1) }
    : row;

/** Reads `parent child` rows. Without a header, a third column is the length. */
export function readEdgeList(source: Source): Entry[] {
  const { rows, columns, hasHeader } = splitHeader(source, tableRows(source).map(withoutArrow));
  const refuseRow = (line: number, problem: string): Error => {
    const opening = hasHeader
      ? "This row"
      : "This is no Newick, Nexus or XML. As a row of an edge list it";
    return rowError(source, line, `${opening} ${problem}`, "WRONG_FORMAT");
  };
  // What a failed download or run leaves, such as "Not Found", has the shape of one arc.
  if (!hasHeader && rows.length === 1)
    throw refuseRow(rows[0].line, "is alone, and needs the header parent child");
  const vertices = new Map<string, number>();
  const lines: number[] = [];
  const labels: string[] = [];
  const vertexOf = (name: string, line: number): number => {
    if (!vertices.has(name)) {
      vertices.set(name, labels.push(name) - 1);
      lines.push(line);
    }
    return vertices.get(name)!;
  };
  const tails: number[] = [];
  const heads: number[] = [];
  const arcRows: TableRow[] = [];
  for (const row of rows) {
    const { cells, line } = row;
    const [parent, child] = [cells[columns.parent], cells[columns.child]];
    if (!child) throw refuseRow(line, "needs a parent and a child");
    const head = vertexOf(child, line);
    // Tables with a row for each vertex give the root no parent, or itself.
    const isRoot = !parent || (columns.label >= 0 && (parent === child || isMissing(parent)));
    if (columns.label >= 0)
      labels[head] = isMissing(cells[columns.label]) ? "" : cells[columns.label];
    if (isRoot) continue;
    tails.push(vertexOf(parent, line));
    heads.push(head);
    arcRows.push(row);
  }
  if (tails.length === 0) throw parseError(source, 0, "Expected a tree, but found none", "NO_TREE");

  const numbers = (column: number): number[] =>
    arcRows.map(({ cells, line }) => {
      if (/^(?:n\/?a|nan|null|none|)$/i.test(cells[column] ?? "")) return NaN;
      const text = cells[column].replace(",", ".");
      if (isNumber(text)) return Number(text);
      const hint = hasHeader ? "" : "; labels with spaces need quotes, or tabs between the columns";
      throw refuseRow(line, `needs a number in place of ${describe(cells[column])}${hint}`);
    });
  const [lengths, supports, inheritance] = [
    columns.length,
    columns.support,
    columns.inheritance,
  ].map(numbers);
  const refuse = refuseGraph([...vertices.keys()], (v, reason, code) =>
    rowError(source, lines[v], reason, code),
  );
  return [assemble({ labels, tails, heads, lengths, supports, inheritance }, refuse)];
}

export function splitHeader(
  source: Source,
  rows: TableRow[],
  guessTitles = true,
): { rows: TableRow[]; columns: Columns; hasHeader: boolean; header?: readonly string[] } {
  const uses = new Map<string, number>();
  for (const { cells } of rows) {
    for (const cell of cells.slice(0, 2)) uses.set(cell, (uses.get(cell) ?? 0) + 1);
  }
  const standsAlone = ({ cells }: TableRow): boolean =>
    cells.slice(0, 2).every((cell) => uses.get(cell) === 1);

  // Vertices may be called "v1" and "v2" too.
  const found = splitAtHeader(rows, Object.values(HEADINGS), (cells, [parent, child]) =>
    [parent, child].every((at) => (uses.get(cells[at]) ?? 1) === 1),
  );
  if (found.columns) {
    const [parent, child, length, support, inheritance, label] = found.columns;
    const columns = { parent, child, length, support, inheritance, label };
    return { ...found, columns, hasHeader: true };
  }

  // A first row that shares no name with any other cannot be an arc of a connected graph.
  let start = 0;
  while (start < MOST_TITLE_ROWS && start < rows.length && standsAlone(rows[start])) start++;
  if (!guessTitles || start === rows.length || standsAlone(rows[start])) start = 0;
  for (const { cells, line } of rows.slice(0, start)) {
    const place = `${source.file ?? "the text"}, line ${line}`;
    if (cells.length > 1)
      host.warn(`${describe(cells.join(" "))} (${place}) is taken for a header.`);
  }
  const columns = { parent: 0, child: 1, length: 2, support: -1, inheritance: -1, label: -1 };
  // NetworkX writes each arc's attributes as a Python dictionary.
  if (rows[start]?.cells[2]?.startsWith("{")) columns.length = -1;
  return { rows: rows.slice(start), columns, hasHeader: false };
}
