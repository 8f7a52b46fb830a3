import { COMMA, DOUBLE_QUOTE, END, QUOTE, SEMICOLON } from "../../model/newick/scanner.js";
import type { Scanner } from "../../model/newick/scanner.js";

export interface Token {
  readonly text: string;
  readonly offset: number;
  readonly quoted: boolean;
}

const WORD = /[^\s,;=[]+|./sy;

/** The next word, quoted text or punctuation mark; nothing at a semicolon or the end of the text. */
export function nextToken(scanner: Scanner): Token | undefined {
  const code = scanner.peek();
  const offset = scanner.position;
  if (code === END || code === SEMICOLON) return undefined;
  if (code === QUOTE || code === DOUBLE_QUOTE)
    return { text: scanner.quoted(), offset, quoted: true };
  WORD.lastIndex = offset;
  const text = code === COMMA ? "," : WORD.exec(scanner.text)![0];
  scanner.position += text.length;
  return { text, offset, quoted: false };
}

export const isMark = (token: Token | undefined, mark: string): boolean =>
  token?.text === mark && !token.quoted;

/** The rest of a command, and takes its semicolon. */
export function commandTokens(scanner: Scanner): Token[] {
  const tokens: Token[] = [];
  for (let token; (token = nextToken(scanner));) tokens.push(token);
  if (scanner.peek() === SEMICOLON) scanner.position++;
  return tokens;
}

/** The labels that tokens spell. Programs leave `=` unquoted, so tokens that touch are one label. */
export function labelsOf(tokens: readonly Token[]): string[] {
  const labels: string[] = [];
  let end = -1;
  for (const token of tokens) {
    if (isMark(token, ",")) continue;
    if (token.offset === end && !token.quoted) labels[labels.length - 1] += token.text;
    else labels.push(token.text);
    end = token.quoted ? -1 : token.offset + token.text.length;
  }
  return labels;
}

/** The value of `key = value` among a command's tokens. */
export function settingOf(tokens: readonly Token[], key: string): string | undefined {
  const at = tokens.findIndex(
    ({ text }, i) => text.toLowerCase() === key && isMark(tokens[i + 1], "="),
  );
  return at < 0 ? undefined : tokens[at + 2]?.text;
}

/** The different first words of the lines of a MATRIX command, and takes its semicolon. */
export function matrixRowNames(scanner: Scanner): string[] {
  const names = new Set<string>();
  for (let end = scanner.position, token; (token = nextToken(scanner)); end = scanner.position) {
    if (names.size === 0 || /[\r\n]/.test(scanner.text.slice(end, token.offset)))
      names.add(token.text);
    scanner.comments.length = 0;
  }
  skipCommand(scanner);
  return [...names];
}

/** The rest of a command, in the parts between its commas. */
export function commandItems(scanner: Scanner): Token[][] {
  const items: Token[][] = [[]];
  for (const token of commandTokens(scanner)) {
    if (isMark(token, ",")) items.push([]);
    else items[items.length - 1].push(token);
  }
  return items.filter((item) => item.length > 0);
}

export function skipCommand(scanner: Scanner): void {
  while (nextToken(scanner)) scanner.comments.length = 0;
  if (scanner.peek() === SEMICOLON) scanner.position++;
}
