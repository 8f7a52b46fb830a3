import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { type Font, openSync } from "fontkit";

/** A face in a font file, which may be a collection of several. */
export interface Face {
  readonly path: string;
  readonly font: Font;
  readonly inCollection: boolean;
}

/** Arimo has the metrics of Arial, with which figures measure their labels. */
export function bundledFont(bold: boolean, italic: boolean): string {
  const style = `${bold ? "700Bold" : "400Regular"}${italic ? "_Italic" : ""}`;
  return createRequire(import.meta.url).resolve(
    `@expo-google-fonts/arimo/${style}/Arimo_${style}.ttf`,
  );
}

function fontFolders(): string[] {
  const { PHYLOLAB_FONTS, WINDIR, LOCALAPPDATA } = process.env;
  if (PHYLOLAB_FONTS !== undefined) return PHYLOLAB_FONTS.split(delimiter).filter(Boolean);
  const home = homedir();
  if (process.platform === "win32") {
    return [
      join(WINDIR ?? "C:\\Windows", "Fonts"),
      join(LOCALAPPDATA ?? home, "Microsoft", "Windows", "Fonts"),
    ];
  }
  if (process.platform === "darwin")
    return ["/System/Library/Fonts", "/Library/Fonts", join(home, "Library/Fonts")];
  return [
    "/usr/share/fonts",
    "/usr/local/share/fonts",
    join(home, ".local/share/fonts"),
    join(home, ".fonts"),
  ];
}

/** The installed font files, plain sans-serif ones first. */
function installedFonts(): string[] {
  const files: string[] = [];
  const folders = fontFolders();
  for (const folder of folders) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.isDirectory()) folders.push(join(folder, entry.name));
        else if (/\.(ttf|otf|ttc)$/i.test(entry.name) && !/lastresort/i.test(entry.name)) {
          files.push(join(folder, entry.name));
        }
      }
    } catch {
      // Most systems have only some of the usual folders.
    }
  }
  const rank = (path: string): number =>
    (/bold|italic|oblique|light|thin|black|mono|condensed|narrow/i.test(path) ? 2 : 0) +
    (/sans|gothic|hei|arial|msyh/i.test(path) ? 0 : 1);
  return files.sort((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1));
}

/** The first face of a file, if it can be read and has outlines; colour emoji have none. */
function openFace(path: string): Face | undefined {
  try {
    const opened = openSync(path);
    const inCollection = "fonts" in opened;
    const font = inCollection ? opened.fonts[0] : opened;
    const outlined = ("glyf" in font || "CFF " in font) && !("sbix" in font || "COLR" in font);
    // Reading the character map here finds a damaged file.
    font.hasGlyphForCodePoint(32);
    return outlined ? { path, font, inCollection } : undefined;
  } catch {
    return undefined;
  }
}

const bundled = new Map<boolean, Face>();

/** Upright Arimo. The italic has the same widths. */
export function bundledFace(bold: boolean): Face {
  if (!bundled.has(bold)) bundled.set(bold, openFace(bundledFont(bold, false))!);
  return bundled.get(bold)!;
}

/** For each of `characters` that Arimo lacks, an installed face that has it, if there is one. */
export function fallbackFaces(characters: Iterable<string>): Map<string, Face | undefined> {
  const has = (face: Face | undefined, character: string): boolean =>
    face?.font.hasGlyphForCodePoint(character.codePointAt(0)!) ?? false;
  const arimo = bundledFace(false);
  let lacking = [...characters].filter(
    (each) => !/[\p{Cc}\p{DI}]/u.test(each) && !has(arimo, each),
  );
  const faces = new Map<string, Face | undefined>(lacking.map((each) => [each, undefined]));
  for (const path of lacking.length > 0 ? installedFonts() : []) {
    const face = openFace(path);
    for (const character of lacking) if (has(face, character)) faces.set(character, face);
    lacking = lacking.filter((character) => !faces.get(character));
    if (lacking.length === 0) break;
  }
  return faces;
}
