export { slider } from "./controls.js";
export type { Control, ControlValues, Slider, SliderOptions } from "./controls.js";
export { interact, type Interaction } from "./interact.js";
