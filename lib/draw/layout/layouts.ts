import type { NetworkLayoutName } from "../payload.js";
import type { NetworkLayout } from "./placement.js";
import { rectangular } from "./rectangular.js";

export const networkLayouts: Readonly<Record<NetworkLayoutName, NetworkLayout>> = { rectangular };
