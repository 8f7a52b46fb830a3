import { Lane } from "./lane.js";
import type { Pool, Setup } from "./protocol.js";

/** Workers on this machine. Each starts with its first trial. */
export function localPool(setup: Setup, workers: number): Pool {
  const lanes = Array.from({ length: workers }, () => new Lane(setup, workers));
  const idle = [...lanes];
  return {
    capacity: workers,
    async run(job) {
      const lane = idle.pop()!;
      const outcome = await lane.run(job);
      idle.push(lane);
      return outcome;
    },
    close: async () => void (await Promise.all(lanes.map((lane) => lane.close()))),
  };
}
