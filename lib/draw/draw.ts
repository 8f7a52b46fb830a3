import { asNetwork } from "../model/coerce.js";
import { InputError, LimitError } from "../model/errors.js";
import { describe } from "../model/messages.js";
import { badOption, checkOptions, numberOption } from "../model/options.js";
import type { Figure } from "./figure.js";
import type { DrawOptions } from "./options.js";
import { drawerFor } from "./results/drawers.js";
import { ViewFigure, type Picture } from "./view-figure.js";
import { panelLetter } from "./views/grid.js";

const MOST_PANELS = 100;

/**
 * Draws a tree or network (or its Newick text), a coloured digraph, or the result of an algorithm.
 * A list of up to 100 of these is drawn as lettered panels. As a cell's last value the figure is
 * shown inline; `save` writes it to a file.
 *
 * A value that has no picture is an `InputError`, and so is an option that does not apply to it.
 *
 * @example draw("((a:1,b:2):1,c:3);", { title: "Three taxa", highlight: ["b"] })
 */
export function draw(value: string | object, options: DrawOptions = {}): Figure {
  const { view, text } =
    Array.isArray(value) && !drawerFor(value)
      ? panelsOf(value, options)
      : pictureOf(value, options);
  const frame = {
    title: textOption("title", options.title) ?? view.title,
    caption: textOption("caption", options.caption) ?? view.caption,
  };
  return new ViewFigure({ view: { ...view, ...frame }, text });
}

function pictureOf(
  input: unknown,
  options: DrawOptions,
  also: (keyof DrawOptions)[] = [],
): Picture {
  const known: (keyof DrawOptions)[] = ["title", "caption", ...also];
  if (input instanceof ViewFigure) {
    checkOptions("draw", options, known);
    return input.picture;
  }
  const value = typeof input === "string" ? asNetwork(input, "draw: the text") : input;
  const drawer = drawerFor(value);
  if (!drawer) {
    throw new InputError(
      `draw takes a tree, a network, a coloured digraph or an algorithm's result, not ${describe(value)}.`,
      "BAD_ARGUMENT",
    );
  }
  checkOptions("draw", options, [...known, ...drawer.options]);
  return drawer.picture(value, options);
}

function panelsOf(values: readonly unknown[], options: DrawOptions): Picture {
  if (values.length === 0) throw new InputError("draw: the list is empty.", "BAD_ARGUMENT");
  if (values.length > MOST_PANELS) {
    throw new LimitError(
      `draw takes up to ${MOST_PANELS} panels, not ${values.length}. Draw a slice of the list.`,
    );
  }
  const pictures = Array.from(values, (value) => pictureOf(value, options, ["columns"]));
  const columns = numberOption("draw", "columns", options.columns, {
    min: 1,
    max: MOST_PANELS,
    integer: true,
    fallback: 2,
  });
  return {
    view: { type: "panels", panels: pictures.map(({ view }) => view), columns, lettered: true },
    text: pictures.map(({ text }, i) => `${panelLetter(i)}: ${text}`).join("\n"),
  };
}

function textOption(name: string, value: unknown): string | undefined {
  if (value === undefined || typeof value === "string") return value;
  throw badOption("draw", name, "text", value);
}
