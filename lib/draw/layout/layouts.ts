import type { NetworkLayoutName } from "../payload.js";
import { circular } from "./circular.js";
import { layered } from "./layered/layered.js";
import { outline } from "./outline.js";
import type { NetworkLayout } from "./placement.js";
import { rectangular, slanted } from "./rectangular.js";
import { unrooted } from "./unrooted.js";

export const networkLayouts: Readonly<Record<NetworkLayoutName, NetworkLayout>> = {
  rectangular,
  slanted,
  circular,
  unrooted,
  layered,
  outline,
};
