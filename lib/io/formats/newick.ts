import type { Network } from "../../model/network.js";
import { NewickParser, type NewickSettings } from "../../model/newick/parse.js";
import { END, OPEN, type Scanner } from "../../model/newick/scanner.js";
import type { NewickOptions } from "../../model/newick/write.js";
import type { TextWindow } from "../text/window.js";
import type { Entry } from "./entry.js";

const LONGEST_PROSE = 1 << 16;
const MOST_SHARED_LABELS = 1 << 20;

/** Comments, and the second copy of a network that SNaQ and PhyloNet print for Dendroscope. */
const IGNORED_LINE = /^(?:#|\/\/\s|(?:Visualize in )?Dendroscope\s*:)/i;
const SINGLE_LEAF = /^(?:'(?:[^']|'')*'|[^\s(),;:[#]+)(?:\[.*\])?(?::[^(),;]*)?;/;

/**
 * Where a tree starts in a line, or -1 if the line is prose: a title, counts, a score. A line that
 * looks like a damaged tree counts as a tree, so that it gets an error and is not passed over.
 */
export function treeStart(line: string): number {
  if (IGNORED_LINE.test(line)) return -1;
  const [open, close] = [line.indexOf("("), line.indexOf(")")];
  const single = SINGLE_LEAF.exec(line)?.[0].length;
  if (open === 0 || close === 0 || (single && /^\s*(?:$|[[(]|\S+;$)/.test(line.slice(single)))) {
    return 0;
  }
  if (close > 0 && (open < 0 || close < open)) return /[,;]/.test(line) ? 0 : -1;
  if (open < 0) return -1;
  const lastClose = line.lastIndexOf(")");
  if (line.split("(").length !== line.split(")").length) return open;
  const inside = line.slice(open, lastClose);
  const endsTree = /^[^\s,;]*\s*;/.test(line.slice(lastClose + 1));
  // Without a semicolon, it takes nested brackets or a comma with no space to tell it from prose.
  return (endsTree ? /[,(:]/.test(inside.slice(1)) : /,[^\s\d]|\),/.test(inside)) ? open : -1;
}

export function* readNewick(window: TextWindow, settings: NewickSettings): Generator<Entry> {
  // From the second tree on, equal labels share one string.
  const shared = new Map<string, string>();
  let count = 0;
  const leafLabel = (written: string): string => {
    const known = count > 0 ? shared.get(written) : written;
    if (known !== undefined) return known;
    if (shared.size === MOST_SHARED_LABELS) shared.clear();
    shared.set(written, written);
    return written;
  };
  const parser = new NewickParser({ ...settings, leafLabel });
  const next = (scanner: Scanner): Entry | "prose" | undefined => {
    const first = scanner.peek();
    if (first === END) return undefined;
    if (first === OPEN) return { data: parser.parse(scanner) };
    const [line] = scanner.text
      .slice(scanner.position, scanner.position + LONGEST_PROSE)
      .split(/[\r\n]/, 1);
    const start = treeStart(line);
    if (start < 0) {
      scanner.position += line.length;
      return "prose";
    }
    const prefix = line.slice(0, start);
    scanner.position += start;
    scanner.comments.push(...(prefix.match(/(?<=\[)&[RU](?=\])/i) ?? []));
    const name = prefix.replace(/\[[^[\]]*\]/g, "").replace(/^[\s"]+|(?<![\s=:,"])[\s=:,"]+$/g, "");
    return { data: { ...parser.parse(scanner), name: name || undefined } };
  };
  for (let entry; (entry = window.statement(next));) {
    if (entry === "prose") continue;
    count++;
    yield entry;
  }
}

export function* writeNewickFile(
  networks: Iterable<Network>,
  options: NewickOptions,
): Generator<string> {
  for (const network of networks) {
    // The flag is there only where the shape would mislead, since some programs reject it.
    const looksRooted = network.outDegree(0) < 3;
    const flag = network.rooted === looksRooted ? "" : rootingFlag(network);
    yield `${flag}${network.toNewick(options)}\n`;
  }
}

export const rootingFlag = ({ rooted }: Network): string => (rooted ? "[&R] " : "[&U] ");
