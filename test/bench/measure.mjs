// Runs one case, so that its peak memory and its warm-up are its own.
const [suite, index] = process.argv.slice(2);
const { cases } = await import(`./suites/${suite}.mjs`);
let result;
try {
  const { seconds, cpuSeconds, megabytes, note, peers, figure } = await cases[index].run();
  const peak = megabytes ?? process.resourceUsage().maxRSS / 1024;
  result = { seconds, cpuSeconds, megabytes: peak, note, peers, figure };
} catch (error) {
  result = { error: String(error) };
}
process.send(result, () => process.exit());
