import { writeFile } from "node:fs/promises";
import { extname } from "node:path";
import { InputError } from "../../model/errors.js";

/** Writes a figure in the format that the extension of `path` names. */
export async function saveSvg(
  svg: string,
  path: string,
  options: { scale?: number } = {},
): Promise<void> {
  if (extname(path).toLowerCase() !== ".svg" || options.scale !== undefined) {
    throw new InputError("save: the file name must end in .svg", "BAD_FORMAT");
  }
  await writeFile(path, svg);
}
