import { InputError } from "../../model/errors.js";

/** The width and height of an SVG document, in pixels. */
export function svgSize(svg: string): { width: number; height: number } {
  const root = /<svg\b[^>]*>/.exec(svg)?.[0] ?? "";
  const box =
    /\sviewBox="([^"]*)"/
      .exec(root)?.[1]
      .trim()
      .split(/[\s,]+/) ?? [];
  const [width, height] = ["width", "height"].map((name, index) =>
    Number(new RegExp(`\\s${name}="([\\d.]+)(?:px)?"`).exec(root)?.[1] ?? box[2 + index]),
  );
  if (width > 0 && height > 0) return { width, height };
  throw new InputError("save: the figure has no size", "BAD_FIGURE");
}
