import { fit } from '../../web/engine/fit.ts';
import { lacks, NO_DATA, realTable } from '../web/support/real-data.ts';
import { bamSurface } from './support/bam.ts';
import { time, withPool } from './support/measure.ts';
import { frameOf, runR } from './support/r-peer.ts';
import { report, skip } from './support/report.ts';

const SWEDEN = ['papers/SWE.Deaths_1x1.txt', 'papers/SWE.Exposures_1x1.txt'];
const FRANCE = ['papers/FRATNP.Mx_1x1.txt', 'papers/FRATNP.Exposures_1x1.txt'];

/** From the table to the whole result, through a worker thread. */
function measure(table, model, options = { runs: 9, warmUps: 3 }) {
  return withPool(1, (pool) => time(() => fit(pool, table, { model }), options));
}

/**
 * The same model as ours: a 19 x 23 surface and nine ridge-penalised B-splines for each year. As a
 * tensor term the shocks stay discrete, which is seven to ten times as fast as `paraPen`.
 */
function bamShocks(table) {
  const code = `d$period <- factor(d$year)
    report("bam", seconds(function() suppressWarnings(bam(
      deaths ~ te(age, year, bs = "ps", k = c(19, 23)) +
        ti(age, period, bs = c("ps", "re"), k = c(9, nlevels(d$period)), fx = c(TRUE, FALSE),
          np = FALSE, mc = c(FALSE, FALSE)),
      offset = log(exposures), family = poisson, data = d, discrete = TRUE))))`;
  return runR(['mgcv'], { d: frameOf(table) }, code).bam;
}

async function surface() {
  const table = await realTable(SWEDEN, { sex: 'female', ages: [10, 100], years: [1930, 2010] });
  const { seconds } = await measure(table, { kind: 'pspline' }, { runs: 21, warmUps: 5 });
  const bam = bamSurface(table, [21, 19]);
  report('P-spline with search, Swedish females 91 x 81', 1e3 * seconds, 'ms');
  report('  mgcv::bam', bam, 's');
  report('  speed against bam', bam / seconds, 'times', { atLeast: 100, peer: true });
  return bam;
}

async function shocks(plainBam) {
  const table = await realTable(SWEDEN, { sex: 'male', ages: [10, 90], years: [1900, 2003] });
  const model = { kind: 'shocks', scaling: 'none' };
  const { seconds } = await measure(table, model);
  const optimised = await measure(table, { kind: 'shocks' });
  const given = await measure(table, { ...model, lambda: { age: 0.01, year: 1900, shock: 850 } });
  const bam = bamShocks(table);
  report('Unscaled shocks with search, Swedish males 81 x 104', 1e3 * seconds, 'ms');
  report("  share of bam's plain surface, above", seconds / plainBam, '', {
    atMost: 0.25,
    peer: true,
  });
  report('  mgcv::bam on the same model', bam, 's');
  report('  speed against bam', bam / seconds, 'times', { atLeast: 200, peer: true });
  report('  with optimised scaling', optimised.seconds, 's', { atMost: 1.5 });
  report('  at given lambdas', 1e3 * given.seconds, 'ms', { atMost: 25 });
}

async function ridges() {
  for (const first of [1950, 1935]) {
    const years = [first, first + 20];
    const table = await realTable(FRANCE, { sex: 'female', ages: [0, 60], years });
    const { seconds } = await measure(table, { kind: 'ridges' }, { runs: 5, warmUps: 1 });
    report(`Ridge model, French females 0-60, ${years.join('-')}`, seconds, 's', { atMost: 0.5 });
  }
}

export default async function () {
  if (lacks(...SWEDEN, ...FRANCE)) return skip('Poisson models', NO_DATA);
  await shocks(await surface());
  await ridges();
}
