import { host } from "../../model/host.js";
import { listLabels } from "../../model/messages.js";
import { type Face, fallbackFaces } from "./fonts.js";

export interface Typeset {
  readonly svg: string;
  /** The faces besides Arimo that the picture now names, by family. */
  readonly faces: ReadonlyMap<string, Face>;
}

const textElement = /<text\b[^>]*(?<!\/)>.*?<\/text>/gs;

/**
 * Names a font for every character. A browser falls back from font to font by itself;
 * the PNG and PDF writers must be told.
 */
export function typeset(source: string): Typeset {
  // Tooltips are no part of a printed picture.
  const plain = source.replace(/<title>[^<]*<\/title>/g, "");
  const characters = new Set<string>();
  const composed = plain.replace(textElement, (element) =>
    element.replace(/>[^<]+/g, (content) => {
      const text = `>${content.slice(1).normalize("NFC")}`;
      for (const character of text) characters.add(character);
      return text;
    }),
  );
  const fallbacks = fallbackFaces(characters);
  const faces = new Map<string, Face>();
  const missing: string[] = [];
  for (const [character, face] of fallbacks) {
    if (face) faces.set(face.font.familyName, face);
    else missing.push(character);
  }
  if (missing.length > 0) {
    host.warn(
      `save: no installed font has ${listLabels(missing)}, so boxes stand in their place. Install a font for them (Noto has most), or save as SVG.`,
    );
  }
  if (faces.size === 0) return { svg: composed, faces };
  const svg = composed.replace(textElement, (element) =>
    element.replace(/(?<=>)[^<]+/g, (content) => {
      let marked = "";
      let open: Face | undefined;
      for (const character of content) {
        const face = fallbacks.get(character);
        if (face !== open) {
          if (open) marked += "</tspan>";
          if (face)
            marked += `<tspan font-family="'${face.font.familyName.replace(/["'&<]/g, "")}'">`;
          open = face;
        }
        marked += character;
      }
      return open ? `${marked}</tspan>` : marked;
    }),
  );
  return { svg, faces };
}
