import { renderAsync } from "@resvg/resvg-js";
import { LimitError } from "../../model/errors.js";
import { bundledFont } from "./fonts.js";
import { svgSize } from "./size.js";
import { typeset } from "./typeset.js";

/** At four bytes each. The renderer ends the process if it cannot have its memory. */
const mostPixels = 200e6;

export async function toPng(source: string, scale: number): Promise<Uint8Array> {
  const size = svgSize(source);
  const [width, height] = [size.width, size.height].map((side) => Math.ceil(side * scale));
  if (width * height > mostPixels) {
    throw new LimitError(
      `save: a PNG of ${width} × ${height} pixels is past the limit of ${mostPixels / 1e6} million. Lower the scale, or save as PDF or SVG.`,
      "IMAGE_TOO_LARGE",
    );
  }
  const { svg, faces } = typeset(source);
  const arimo = [false, true].flatMap((bold) => [
    bundledFont(bold, false),
    bundledFont(bold, true),
  ]);
  const image = await renderAsync(svg, {
    background: "white",
    fitTo: { mode: "zoom", value: scale },
    logLevel: "off",
    font: {
      loadSystemFonts: false,
      fontFiles: [...arimo, ...Array.from(faces.values(), (face) => face.path)],
      defaultFontFamily: "Arimo",
      sansSerifFamily: "Arimo",
      serifFamily: "Arimo",
      monospaceFamily: "Arimo",
    },
  });
  return image.asPng();
}
