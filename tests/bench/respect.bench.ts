import { makeGrid, type Table } from '../../web/data/table.ts';
import { fit } from '../../web/engine/fit.ts';
import type { ModelSpec } from '../../web/engine/spec.ts';
import { simulate } from '../../web/simulation/simulate.ts';
import { lacks, NO_DATA } from '../web/support/real-data.ts';
import { firstUseSeconds } from './support/first-use.ts';
import { FRANCE, frenchFemales } from './support/french-females.ts';
import { peakMegabytes, time, withPool } from './support/measure.ts';
import { PEER_LAMBDAS, PEER_RIDGE, runQuantreg } from './support/quantreg.ts';
import { report, skip } from './support/report.ts';

const FULL = { sex: 'female', ages: [0, 100], years: [1900, 2006] } as const;
const TUNED = { model: { kind: 'respect' } } as const;
const EXACT: Record<string, ModelSpec> = {
  'no ridge': { kind: 'median', lambda: PEER_LAMBDAS },
  'every ridge': {
    kind: 'respect',
    lambda: { ...PEER_LAMBDAS, period: PEER_RIDGE.lambda, cohort: PEER_RIDGE.lambda },
    theta: { period: PEER_RIDGE.theta, cohort: PEER_RIDGE.theta },
    periods: 'all',
    cohorts: 'all',
  },
};

/** On one new worker. Each run includes its symbolic analysis, as quantreg's does. */
function timeFit(table: Table, model: ModelSpec, runs: number) {
  const { table: other } = simulate({ ages: [60, 62], years: [2000, 2002] });
  return withPool(1, async (pool) => {
    const work = async () => {
      await fit(pool, other, { model });
      return fit(pool, table, { model });
    };
    const timed = await time(work, { runs, warmUps: runs > 1 ? 1 : 0 });
    return { ...timed, megabytes: peakMegabytes(pool) };
  });
}

async function againstQuantreg(table: Table) {
  for (const [name, model] of Object.entries(EXACT)) {
    const { value, seconds } = await timeFit(table, model, 3);
    const objective = value.summary.objective ?? Number.NaN;
    const peer = runQuantreg(table, { ridges: model.kind === 'respect', gap: 1e-8 * objective });
    report(`One exact fit, 101 x 107, ${name}`, seconds, 's');
    report('  quantreg::rq.fit.sfn', peer.seconds, 's');
    report('  as fast as quantreg', peer.seconds / seconds, 'times', { atLeast: 5, peer: true });
    const first = firstUseSeconds('fit', FRANCE, { select: FULL, model });
    report('  the same on first use', peer.seconds / first, 'times', { atLeast: 4, peer: true });
    report('  the objectives differ by', 1e6 * Math.abs(peer.objective / objective - 1), 'ppm', {
      atMost: 1,
      peer: true,
    });
  }
}

async function tuning(small: Table, full: Table) {
  await withPool(2, async (pool) => {
    const work = () => fit(pool, small, TUNED);
    const first = await time(work, { runs: 1, warmUps: 0 });
    const { seconds } = await time(work, { warmUps: 0 });
    report('Tuned RESPECT, 61 x 21, two workers', seconds, 's', { atMost: 4 }, { atMost: 1.3 });
    report('  on workers that have just started', first.seconds, 's', { atMost: 4 });
  });
  await withPool(2, async (pool) => {
    const started = performance.now();
    const elapsed = () => (performance.now() - started) / 1000;
    let firstPicture = Number.NaN;
    const onPreview = () => {
      firstPicture = elapsed();
    };
    await fit(pool, full, TUNED, { onPreview });
    report('Tuned RESPECT, 101 x 107, two workers', elapsed(), 's', { atMost: 5 });
    report('  first picture', firstPicture, 's', { atMost: 3 });
    report('  memory of a worker', peakMegabytes(pool), 'MB', { atMost: 512 });
  });
}

/** A simulated table of any size: the given one, mirrored at its edges again and again. */
function enlarged(table: Table, ageCount: number, yearCount: number): Table {
  const mirrored = (index: number, count: number) =>
    count - 1 - Math.abs((index % (2 * count - 2)) - (count - 1));
  const ages = Array.from({ length: ageCount }, (_, i) => table.ages[0] + i);
  const years = Array.from({ length: yearCount }, (_, j) => table.years[0] + j);
  const rates = makeGrid(
    { ages, years },
    (i, j) => table.rates[mirrored(i, table.ages.length)][mirrored(j, table.years.length)],
  );
  const [ageWidths, yearWidths] = [ages.map(() => 1), years.map(() => 1)];
  return {
    ...table,
    ages,
    years,
    ageWidths,
    yearWidths,
    rates,
    deaths: undefined,
    exposures: undefined,
  };
}

async function growth(name: string, model: ModelSpec, usual: Table, large: Table) {
  const [before, after] = [await timeFit(usual, model, 2), await timeFit(large, model, 1)];
  report(
    `${name}, at ten times the cells (${large.ages.length} x ${large.years.length})`,
    after.seconds,
    's',
  );
  report('  time grows', after.seconds / before.seconds, 'times');
  report('  memory of the worker', after.megabytes, 'MB', { atMost: 512 });
  report('  memory grows', after.megabytes / before.megabytes, 'times');
}

export default async function () {
  if (lacks('papers')) return skip('RESPECT', NO_DATA);
  const small = await frenchFemales([0, 60], [1950, 1970]);
  const full = await frenchFemales([...FULL.ages], [...FULL.years]);
  await tuning(small, full);
  await againstQuantreg(full);
  for (const [name, model] of Object.entries(EXACT)) {
    await growth(`One exact fit, ${name}`, model, full, enlarged(full, 320, 338));
  }
  await growth('Tuned RESPECT, one worker', TUNED.model, small, enlarged(full, 101, 127));
}
