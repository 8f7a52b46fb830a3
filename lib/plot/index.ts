export type { PlotOptions, PlotRule } from "./options.js";
export { plot } from "./plot.js";
export { vegaLite } from "./vega-lite.js";
