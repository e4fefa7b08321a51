import { fit } from '../../web/engine/fit.ts';
import { hmdTable, lacks, NO_DATA } from '../web/support/real-data.ts';
import { time, withPool } from './support/measure.ts';
import { frameOf, runR } from './support/r-peer.ts';
import { report, skip } from './support/report.ts';

/** From the table to the whole result, standard errors included, through a worker thread. */
function measure(table, model, options = { runs: 101, warmUps: 50 }) {
  return withPool(1, (pool) => time(() => fit(pool, table, { model }), options));
}

/**
 * gnm at its fastest: the level is eliminated, Lee-Carter starts from the singular vectors, and
 * Renshaw-Haberman from Lee-Carter's answer, whose time is not counted again.
 */
const GNM = `
  d$x <- factor(d$age); d$t <- factor(d$year)
  leeCarter <- function() {
    logRates <- matrix(log(d$rate), nlevels(d$x), byrow = TRUE)
    first <- svd(logRates - rowMeans(logRates), 1, 1)
    gnm(deaths ~ Mult(x, t), eliminate = x, offset = log(exposures), family = poisson, data = d,
      start = c(first$u, first$d[1] * first$v), verbose = FALSE, model = FALSE, x = FALSE)
  }
  born <- d$year - d$age
  inner <- d[born >= min(born) + 3 & born <= max(born) - 3, ]
  inner$c <- factor(inner$year - inner$age)
  plain <- suppressWarnings(leeCarter())
  withCohorts <- function() gnm(deaths ~ Mult(x, t) + c, eliminate = x, offset = log(exposures),
    family = poisson, data = inner, start = c(coef(plain), rep(0, nlevels(inner$c) - 1)),
    verbose = FALSE, model = FALSE, x = FALSE)
  report("plainDeviance", deviance(plain))
  report("cohortDeviance", deviance(suppressWarnings(withCohorts())))
  report("plain", seconds(function() suppressWarnings(leeCarter()), 7))
  report("cohort", seconds(function() suppressWarnings(withCohorts()), 5))`;

export default async function () {
  if (lacks('hmd/GBRTENW')) return skip('Classical models', NO_DATA);
  const table = await hmdTable('GBRTENW', { sex: 'male', ages: [55, 89], years: [1961, 2011] });
  const plain = await measure(table, { kind: 'lee-carter' });
  const cohort = await measure(table, { kind: 'renshaw-haberman', fewestCohortCells: 4 });
  const gnm = runR(['gnm'], { d: frameOf(table) }, GNM);
  for (const [label, ours, seconds, deviance, atLeast] of [
    ['Lee-Carter', plain, gnm.plain, gnm.plainDeviance, 20],
    ['Renshaw-Haberman', cohort, gnm.cohort, gnm.cohortDeviance, 10],
  ] as const) {
    report(`${label}, English and Welsh males 35 x 51`, 1e3 * ours.seconds, 'ms');
    report('  gnm', 1e3 * seconds, 'ms');
    report('  speed against gnm', seconds / ours.seconds, 'times', { atLeast, peer: true });
    const excess = Number(ours.value.summary.deviance) - deviance;
    report("  deviance less gnm's", Number(excess.toFixed(3)), '', { atMost: 0.01, peer: true });
  }
  const model = { kind: 'lee-carter', bootstrap: 500 };
  const { seconds } = await measure(table, model, { runs: 3, warmUps: 0 });
  report('500 bootstrap fits of Lee-Carter', seconds, 's', { atMost: 3 });
}
