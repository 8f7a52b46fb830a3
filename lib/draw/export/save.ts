import { mkdir, writeFile } from "node:fs/promises";
import { dirname, extname } from "node:path";
import { InputError } from "../../model/errors.js";
import { describe } from "../../model/messages.js";
import { numberOption } from "../../model/options.js";

async function convert(svg: string, path: string, scale: number): Promise<string | Uint8Array> {
  const format = typeof path === "string" ? extname(path).toLowerCase() : "";
  if (format === ".svg") return svg;
  if (format === ".png") return (await import("./png.js")).toPng(svg, scale);
  if (format === ".pdf") return (await import("./pdf.js")).toPdf(svg);
  throw new InputError(
    `save needs a file name that ends in .svg, .png or .pdf, not ${describe(path)}`,
    "BAD_FORMAT",
  );
}

/**
 * Writes a figure in the format that the extension of `path` names, and makes its folder.
 * `scale` is a PNG's pixels per pixel of the figure; the vector formats need none.
 */
export async function saveSvg(
  svg: string,
  path: string,
  options: { scale?: number } = {},
): Promise<void> {
  const scale = numberOption("save", "scale", options.scale, { min: 0.05, max: 100, fallback: 2 });
  const content = await convert(svg, path, scale);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, content);
  } catch (cause) {
    const message = `save cannot write ${JSON.stringify(path)}: ${(cause as Error).message}`;
    throw new InputError(message, "CANNOT_WRITE", { cause });
  }
}
