// Runs every `<topic>.bench.ts` of this folder, or the topics named. Each exports its work as default.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { tally } from './support/report.ts';

const SUFFIX = '.bench.ts';
const topics = readdirSync(import.meta.dirname)
  .filter((name) => name.endsWith(SUFFIX))
  .map((name) => name.slice(0, -SUFFIX.length));
const asked = process.argv.slice(2);
const unknown = asked.find((topic) => !topics.includes(topic));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${topics.join(', ')}.`);
  process.exit(2);
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, ${memory}`);
console.log(`Node ${process.versions.node}, load average ${loadavg()[0].toFixed(1)}`);

for (const topic of asked.length > 0 ? asked : topics) {
  console.log(`\n${topic}`);
  const started = performance.now();
  try {
    await (await import(`./${topic}${SUFFIX}`)).default();
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
  console.log(`  (${topic} took ${Math.round((performance.now() - started) / 1000)} s)`);
}
const { met, missed, failed, skipped } = tally;
console.log(`\nTargets: ${met} met, ${missed.length + failed.length} missed, ${skipped} skipped`);
for (const label of missed) console.log(`  MISSED ${label}`);
for (const label of failed) console.log(`  MISSED, which fails the run: ${label}`);
if (failed.length > 0) process.exitCode = 1;
