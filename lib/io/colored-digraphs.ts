import {
  asColoredDigraph,
  type ColoredDigraph,
  type ColoredDigraphInput,
} from "../model/colored-digraph.js";
import { checkOptions, choiceOption } from "../model/options.js";
import { readArcTable, writeArcTable } from "./formats/arc-table.js";
import { readColoredGraphMl, writeColoredGraphMl } from "./formats/colored-graphml.js";
import { speciesLookup, type SpeciesSource } from "./hits/species.js";
import { pathText } from "./text/bytes.js";
import { FILE_OPTIONS, readSource, type FileOptions } from "./text/window.js";
import { writeText } from "./text/write-file.js";

const FORMATS = ["csv", "tsv", "graphml"] as const;

export interface ReadColoredDigraphOptions extends FileOptions {
  /** The colour of each gene, in place of any that the file gives. */
  readonly colors?: SpeciesSource;
}

export interface WriteColoredDigraphOptions {
  /** By default GraphML for `.graphml` and `.xml`, TSV for `.tsv`, `.tab` and `.txt`, and otherwise CSV. */
  readonly format?: (typeof FORMATS)[number];
}

/**
 * Reads a coloured digraph from GraphML, or from a table with the columns `source`, `target`,
 * `source_color` and `target_color`, as spreadsheets save it. The format is found from the content.
 * A malformed row, a gene without a colour and a gene with two are each a `ParseError` with its line.
 */
export function readColoredDigraph(
  path: string | URL,
  options: ReadColoredDigraphOptions = {},
): ColoredDigraph {
  const task = "readColoredDigraph";
  checkOptions(task, options, ["colors", ...FILE_OPTIONS]);
  const colorOf =
    options.colors === undefined
      ? undefined
      : speciesLookup(task, "colors", options.colors, options);
  const source = readSource(path, options);
  return (/^\s*</.test(source.text) ? readColoredGraphMl : readArcTable)(source, colorOf);
}

/**
 * Writes a coloured digraph so that it reads back the same, gzipped if the name ends in `.gz`. An
 * earlier file is replaced only once the new one is whole. In a table, a name that a spreadsheet
 * would run as a formula stands behind an apostrophe.
 */
export function writeColoredDigraph(
  path: string | URL,
  graph: ColoredDigraph | ColoredDigraphInput,
  options: WriteColoredDigraphOptions = {},
): void {
  const task = "writeColoredDigraph";
  checkOptions(task, options, ["format"]);
  const input = asColoredDigraph(graph, `${task}: the graph`);
  const format = choiceOption(
    task,
    "format",
    options.format ?? formatOfName(pathText(path)),
    FORMATS,
  );
  if (format === "graphml") writeText(path, writeColoredGraphMl(input));
  else writeText(path, writeArcTable(input, format === "csv" ? "," : "\t"));
}

function formatOfName(file: string): (typeof FORMATS)[number] {
  if (/\.(?:graphml|xml)(?:\.gz)?$/i.test(file)) return "graphml";
  return /\.(?:tsv|tab|txt)(?:\.gz)?$/i.test(file) ? "tsv" : "csv";
}
