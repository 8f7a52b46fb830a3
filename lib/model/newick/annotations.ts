import type { Annotations } from "../network-data.js";

export type OpenAnnotations = Record<string, string>;

export const emptyAnnotations = (): OpenAnnotations => Object.create(null) as OpenAnnotations;

/** Adds the fields of a `&key=value,…` or `&&NHX:key=value:…` comment. */
export function readAnnotations(comment: string, into: OpenAnnotations): void {
  if (comment.startsWith("&&NHX")) readFields(comment.slice(5), ":", into);
  else readFields(comment.slice(1), ",", into);
}

/** Adds `key=value` fields. A separator inside braces or double quotes is part of the value. */
export function readFields(text: string, separator: string, into: OpenAnnotations): void {
  let [start, equals, depth, inQuotes] = [0, -1, 0, false];
  for (let at = 0; at <= text.length; at++) {
    const character = text[at];
    if (at === text.length || (character === separator && depth === 0 && !inQuotes)) {
      const key = text.slice(start, equals < 0 ? at : equals).trim();
      if (key) into[unquote(key)] = equals < 0 ? "" : unquote(text.slice(equals + 1, at).trim());
      start = at + 1;
      equals = -1;
    } else if (character === '"') inQuotes = !inQuotes;
    else if (inQuotes) continue;
    else if (character === "{") depth++;
    else if (character === "}" && depth > 0) depth--;
    else if (character === "=" && equals < 0) equals = at;
  }
}

const unquote = (text: string): string =>
  text.length > 1 && text.startsWith('"') && text.endsWith('"')
    ? text.slice(1, -1).replaceAll('""', '"')
    : text;

const PLAIN = /^[^\s"'[\]{},=&;]+$/;
const LIST = /^\{[^"'[\]{};]*\}$/;

/** A BEAST-style comment, or nothing if there are no fields. */
export function writeAnnotations(annotations: Annotations): string {
  const quote = (text: string): string =>
    PLAIN.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
  const fields = Object.entries(annotations).map(
    ([key, value]) => `${quote(key)}=${LIST.test(value) ? value : quote(value)}`,
  );
  return fields.length > 0 ? `[&${fields.join(",")}]` : "";
}
