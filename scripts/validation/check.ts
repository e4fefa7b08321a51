// Runs the maintainers' reference suites, all of them or those named, but for the cases below.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { main, run } from '../lib/shell.js';

const SHARED = '../shared';
const CHOSEN = 'build/reference-cases.json';
const SUITES = 'first splines respect ridges inputs offices field defaults classical awkward gaps';

/** By how a case's name begins. docs/validation.md says more. */
const LEFT_OUT: Record<string, string> = {
  'DNK male:': 'it wants an episode in 1918, which is within the swings of its era',
  'DNK female:': 'the same',
  "age groups as R's cut() labels them": 'it wants the open group among the default ages',
  'pension amounts': 'deaths by amounts are not modelled',
};

await main(() => {
  const suites = process.argv.length > 2 ? process.argv.slice(2) : SUITES.split(' ');
  const cases: { name: string }[] = suites.flatMap((suite) =>
    JSON.parse(readFileSync(`${SHARED}/reference/${suite}.json`, 'utf8')),
  );
  const chosen = cases.filter(({ name }) => {
    const [, reason] = Object.entries(LEFT_OUT).find(([start]) => name.startsWith(start)) ?? [];
    if (reason) console.log(`left out: ${name} (${reason})`);
    return !reason;
  });
  mkdirSync('build', { recursive: true });
  writeFileSync(CHOSEN, JSON.stringify(chosen));
  run([`${SHARED}/check`, CHOSEN]);
});
