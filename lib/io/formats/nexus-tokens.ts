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
