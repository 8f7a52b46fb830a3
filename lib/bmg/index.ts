export { bestMatchGraph } from "./best-match-graph.js";
export { recognizeBmg } from "./recognize.js";
export type {
  BmgHourglass,
  BmgMethod,
  BmgObstruction,
  BmgRecognition,
  BmgStep,
  RecognizeBmgOptions,
} from "./types.js";
