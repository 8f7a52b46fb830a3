import { FONT_FAMILY } from "../draw/scene/measure.js";
import { LIGHT_THEME } from "../draw/scene/theme.js";
import type { Json } from "./layer.js";

/** Okabe and Ito's colours in the order of the drawings, with grey for black so that ink shows on it. */
export const palette = [...LIGHT_THEME.categories.slice(0, 6), "#777777", "#f0e442"];

/** Five shapes against eight colours tell forty series apart. */
export const shapes = ["circle", "square", "triangle-up", "diamond", "triangle-down"];

const ink = "#222";
const guide = {
  labelColor: ink,
  titleColor: ink,
  labelFontSize: 11,
  titleFontSize: 12,
  titleFontWeight: "normal",
};

/** Dark ink on its own white ground, so that a plot reads the same in either theme and in print. */
export const theme: Json = {
  background: "white",
  font: FONT_FAMILY,
  padding: 8,
  view: { stroke: null },
  mark: { color: palette[0] },
  text: { color: ink },
  range: { category: palette, heatmap: { scheme: "viridis" }, ramp: { scheme: "viridis" } },
  axis: { ...guide, domainColor: "#555", tickColor: "#555", gridColor: "#e8e8e8", titlePadding: 8 },
  legend: { ...guide, labelLimit: 260, titleLimit: 260 },
  header: { ...guide, labelFontSize: 12, labelPadding: 6 },
  title: {
    color: ink,
    fontSize: 14,
    anchor: "start",
    subtitleColor: "#555",
    subtitleFontSize: 11,
    offset: 10,
  },
};
