// Runs one case, so that its peak memory and its warm-up are its own.
import { peakMegabytes } from "./suite.mjs";

const [suite, index] = process.argv.slice(2);
const { cases } = await import(`./suites/${suite}.mjs`);
let result;
try {
  const { seconds, cpuSeconds, megabytes, note, peers, figure, skipped } = await cases[index].run();
  const peak = megabytes ?? peakMegabytes();
  result = { seconds, cpuSeconds, megabytes: peak, note, peers, figure, skipped };
} catch (error) {
  result = { error: String(error) };
}
process.send(result, () => process.exit());
