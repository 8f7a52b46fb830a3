export { Figure } from "./figure.js";
export type { MimeBundle, SaveOptions } from "./figure.js";
export { draw } from "./draw.js";
export type { DrawOptions } from "./options.js";
