// Runs every scorer in full, or those named. Each prints its own figures, and fails on a miss.
import { existsSync } from 'node:fs';
import { announce, main, run, StepError } from '../lib/shell.js';

/** The maintainers' reference suites, and their data. */
const SHARED = '../shared';

const SCORERS: Record<string, string> = {
  papers: `tsx scripts/validation/published.ts ${SHARED}/data`,
  check: 'tsx scripts/validation/check.ts',
  leakage: `${SHARED}/leakage`,
  backtest: `${SHARED}/backtest`,
  standard: `${SHARED}/backtest --standard`,
  ungroup: `${SHARED}/ungroup`,
  tolls: `${SHARED}/tolls`,
  regions: 'tsx scripts/validation/regions.ts',
  'whole-tables': `tsx scripts/whole-tables/run.ts ${SHARED}/data/hmd`,
};

/** A miss does not hide the scorers after it. */
function passes(name: string): boolean {
  announce(SCORERS[name]);
  try {
    run(SCORERS[name].split(' '));
    return true;
  } catch (error) {
    if (!(error instanceof StepError)) throw error;
    console.error(error.message);
    return false;
  }
}

await main(() => {
  const known = Object.keys(SCORERS);
  const names = process.argv.length > 2 ? process.argv.slice(2) : known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown)
    throw new StepError(`There is no scorer "${unknown}". Choose from: ${known.join(', ')}.`);
  if (!existsSync(`${SHARED}/data`))
    throw new StepError(`The scorers and their data must be in ${SHARED}.`);
  const missed = names.filter((name) => !passes(name));
  console.log(`\nScorers: ${names.length - missed.length} passed, ${missed.length} failed`);
  if (missed.length > 0) throw new StepError(`MISSED ${missed.join(', ')}`);
});
