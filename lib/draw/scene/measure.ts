// Text is measured without a browser, so that kernel and extension lay a figure out alike.

/** These fonts share their advance widths. */
export const FONT_FAMILY = "Arial, Helvetica, 'Liberation Sans', Arimo, sans-serif";

// Advance widths of the printable ASCII characters, in thousandths of the font size.
const REGULAR = [
  278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
  556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
  611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
  667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500,
  222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
];
const BOLD = [
  278, 333, 474, 556, 556, 889, 722, 238, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
  556, 556, 556, 556, 556, 556, 556, 333, 333, 584, 584, 584, 611, 975, 722, 722, 722, 722, 667,
  611, 778, 722, 278, 556, 722, 611, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
  667, 611, 333, 278, 333, 584, 556, 333, 556, 611, 556, 611, 556, 333, 611, 611, 278, 278, 556,
  278, 889, 611, 611, 611, 611, 389, 556, 333, 611, 556, 778, 556, 556, 500, 389, 280, 389, 584,
];

/** Other characters take the width of the first class they are in. It errs on the wide side. */
const CLASSES: readonly (readonly [RegExp, number])[] = [
  [/[\p{Mn}\p{Me}\p{Cf}]/u, 0],
  [/[\u00a0·‘’]/u, 333],
  [/\p{Extended_Pictographic}/u, 1400],
  [/[æœǳǆжмфшщъыюљњωψ]/u, 950],
  [/(?=\p{Ll})[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]|[–−×±≤≥]/u, 700],
  [/[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Thai}]/u, 850],
  [/[\p{sc=Tamil}\p{sc=Malayalam}\p{sc=Myanmar}\p{sc=Sinhala}]/u, 1500],
];
const WIDE = 1060;

/** The width of a line of text in pixels: exact for ASCII, else rather too wide than too narrow. */
export function textWidth(text: string, size: number, bold = false): number {
  const table = bold ? BOLD : REGULAR;
  let width = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.codePointAt(i) ?? 0;
    const isAscii = code >= 32 && code < 127;
    width += isAscii ? table[code - 32] : widthBeyondAscii(String.fromCodePoint(code), table);
    if (code > 0xffff) i++;
  }
  return (width * size) / 1000;
}

function widthBeyondAscii(character: string, table: readonly number[]): number {
  const base = table[character.normalize("NFD").charCodeAt(0) - 32];
  // An accent can widen a narrow letter, as in í and ď.
  if (base !== undefined) return base + 80;
  return CLASSES.find(([pattern]) => pattern.test(character))?.[1] ?? WIDE;
}

/** Breaks text at spaces into lines of at most `width` pixels. A longer word stays whole. */
export function wrapText(text: string, size: number, width: number, bold = false): string[] {
  const lines: string[] = [];
  for (const paragraph of text.split("\n")) {
    let line = "";
    for (const word of paragraph.split(" ")) {
      const longer = line ? `${line} ${word}` : word;
      const fits = !line || textWidth(longer, size, bold) <= width;
      if (!fits) lines.push(line);
      line = fits ? longer : word;
    }
    lines.push(line);
  }
  return lines;
}
