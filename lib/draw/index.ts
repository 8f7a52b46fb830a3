export { Figure } from "./figure.js";
export type { MimeBundle, SaveOptions } from "./figure.js";
