// What can be done about a warning.

import type { Warning, WarningKind, WarningValues } from '../common/warning.ts';
import { rangesOf } from '../data/select.ts';
import type { Table } from '../data/table.ts';
import type { Spec } from '../engine/spec.ts';
import { leavesPast } from '../forecasts/past-range.ts';
import { cohortTermStrays, jumpOffMissed } from '../forecasts/random-walk-warnings.ts';
import { endsInEpisode } from '../forecasts/trend-past.ts';
import { oldestDeathsMissing } from '../life/credible.ts';
import { zeroCounts } from '../models/baselines/fit.ts';
import { modelForOldAges, noMaximum } from '../models/classical/fit.ts';
import { modelOf } from '../models/registry.ts';
import {
  anchoredToNeighbours,
  halfDeaths,
  solverShort,
  tooFewToTune,
  tuningUnfinished,
} from '../models/respect/outcome.ts';
import { spanLabel } from '../results/labels.ts';
import { coreWarning as core } from '../workers/core-warnings.ts';
import { withForecastBy, withModel } from './changes.ts';
import { withLines } from './exclusions.ts';

type Range = [from: number, to: number];

/** A changed spec, other years to select (all, if none are given), or a view to open. */
export type Remedy = { label: string } & ({ spec: Spec } | { years?: Range } | { view: string });

export interface Situation {
  /** As the user asked for it. */
  spec: Spec;
  table: Table;
  /** The years that the files cover. */
  covered: Range;
}

type Offer = (situation: Situation) => Remedy | false;

/** With fewer person-years than this, an age's rate is mostly noise. */
const FEWEST_ALIVE = 20;
const OLD_AGES: Range = [55, 89];
const LOWEST_LAST_AGE = 85;
const RECENT_YEARS = 50;
/** Fewer carry no forecast. */
const FEWEST_YEARS = 5;

const given = ({ model }: Spec): Record<string, unknown> => model ?? {};

function withOptions(spec: Spec, options: object): Spec {
  return {
    ...spec,
    model: { kind: modelOf(spec).kind, ...spec.model, ...options } as Spec['model'],
  };
}

/** Offered if the model takes the option, and does not have that value already. */
function option(label: string, key: string, value: unknown): Offer {
  return ({ spec }) =>
    key in modelOf(spec).schema.shape &&
    given(spec)[key] !== value && { label, spec: withOptions(spec, { [key]: value }) };
}

function withAges(label: string, spec: Spec, ages: Range): Remedy {
  return { label, spec: { ...spec, select: { ...spec.select, ages } } };
}

const stopYounger: Offer = ({ spec, table }) => {
  const [first, last] = rangesOf(table).ages;
  const isThin = (i: number): boolean =>
    table.exposures?.[i].some((alive) => alive !== null && alive < FEWEST_ALIVE) ??
    table.rates[i].some((rate) => !rate);
  const thin = table.ages.find((age, i) => age > LOWEST_LAST_AGE && isThin(i));
  const to = (thin ?? Infinity) - 1;
  return to > first && to < last && withAges(`Stop at age ${to}`, spec, [first, to]);
};

/** Where the files have an open group, stopping just below it would still use its rate. */
function stopBelow({ spec, table }: Situation, { age }: { age: number }): Remedy | false {
  const last = (age === table.openGroup?.age ? table.ages[table.ages.length - 1] : age) - 1;
  const [first] = table.ages;
  return last > first && withAges(`Stop at age ${last}`, spec, [first, last]);
}

const oldAges: Offer = ({ spec, table }) => {
  const to = Math.min(OLD_AGES[1], rangesOf(table).ages[1]);
  return to > OLD_AGES[0] && withAges(`Fit ages ${OLD_AGES[0]}–${to}`, spec, [OLD_AGES[0], to]);
};

const allYears: Offer = ({ table, covered }) =>
  `${rangesOf(table).years}` !== `${covered}` && { label: 'Use all years', years: undefined };

const recentYears: Offer = ({ table }) => {
  const [first, last] = rangesOf(table).years;
  const from = last - RECENT_YEARS + 1;
  return from > first && { label: `Fit the years from ${from}`, years: [from, last] };
};

const automatic: Offer = ({ spec }) =>
  Boolean(given(spec).lambda ?? given(spec).theta) && {
    label: 'Choose the smoothing from the data',
    spec: withOptions(spec, {
      lambda: undefined,
      ...('theta' in given(spec) && { theta: undefined }),
    }),
  };

/** The model that new work opens with keeps crises apart, and takes cells with no deaths. */
const usualModel: Offer = ({ spec, table }) => {
  const next = withOptions(withModel(spec, 'ridges'), { episodes: 'detect' });
  const suits =
    table.deaths && table.exposures && Math.min(table.ages.length, table.years.length) >= 3;
  return (
    Boolean(suits) &&
    modelOf(next) !== modelOf(spec) && { label: 'Switch to the ridge model', spec: next }
  );
};

const findEpisodes: Offer = (situation) =>
  modelOf(situation.spec).gives.episodes
    ? option('Find the episodes', 'episodes', 'detect')(situation)
    : usualModel(situation);

const byTrend: Offer = ({ spec, table }) =>
  table.layout === 'period' &&
  modelOf(spec).gives.forecasts.includes('trend') &&
  spec.forecast?.method !== 'trend' && {
    label: 'Forecast by trend',
    spec: withForecastBy(spec, 'trend'),
  };

function withoutAssumption(key: string): Offer {
  return ({ spec }) =>
    !!spec.forecast && {
      label: 'Drop that assumption',
      spec: { ...spec, forecast: { ...spec.forecast, [key]: undefined } },
    };
}

const fromObserved: Offer = ({ spec }) =>
  !!spec.forecast && {
    label: 'Start from the observed rates',
    spec: { ...spec, forecast: { ...spec.forecast, jumpOff: 'observed' } },
  };

type Doubted = { from: number; to: number };

/** Years at the end are cut off, so that the forecast starts before them. */
function leaveOut({ spec, table }: Situation, { from, to }: Doubted): Remedy | false {
  const [first, last] = rangesOf(table).years;
  const label = `Leave out ${spanLabel(from, to)}`;
  if (to >= last) return from > first && { label, years: [first, from - 1] };
  const doubted = Array.from({ length: to - from + 1 }, (_, k) => from + k);
  const years = withLines(spec.exclude?.years, doubted, true);
  return { label, spec: { ...spec, exclude: { ...spec.exclude, years } } };
}

/** Nothing in the table tells which side of a break has the true count. */
function beforeBreak({ table }: Situation, { from }: Doubted): Remedy | false {
  const [first, last] = rangesOf(table).years;
  const label = `Fit the years to ${from - 1}`;
  return from - first >= FEWEST_YEARS && from <= last && { label, years: [first, from - 1] };
}

function afterBreak({ table }: Situation, { to }: Doubted): Remedy | false {
  const [first, last] = rangesOf(table).years;
  const label = `Fit the years from ${to}`;
  return last - to + 1 >= FEWEST_YEARS && to > first && { label, years: [to, last] };
}

const markEpisode: Offer = () => ({ label: 'Mark an episode', view: 'shocks' });
const overdispersion = option('Allow for overdispersion', 'overdispersion', true);

const diagnostics: Offer = () => ({ label: 'Open the diagnostics', view: 'diagnostics' });
const unanchored = option('Show it unanchored', 'anchorOldest', false);

/** An offer may read the values of its kind of warning. */
function on<Values extends WarningValues>(
  kind: WarningKind<Values>,
  ...offers: ((situation: Situation, values: Values) => Remedy | false)[]
): [code: string, remedies: (situation: Situation, values: WarningValues) => Remedy[]] {
  return [
    kind.code,
    (situation, values) => offers.flatMap((offer) => offer(situation, values as Values) || []),
  ];
}

/** By the warning's code. */
export const REMEDIES = new Map([
  on(core('empty-years'), leaveOut),
  on(core('unfinished-years'), leaveOut),
  on(core('exposure-break'), beforeBreak, afterBreak),
  on(core('not-converged'), stopYounger, automatic),
  on(core('search-not-converged'), diagnostics),
  on(core('shocks-restrained'), findEpisodes, overdispersion),
  on(core('not-smoothed'), overdispersion, findEpisodes),
  on(
    core('oldest-implausible'),
    option('Anchor the oldest ages', 'anchorOldest', true),
    stopYounger,
  ),
  on(core('oldest-anchored'), stopYounger, unanchored),
  on(core('ridges-not-settled'), option('Switch cohort ridges off', 'cohorts', false), allYears),
  on(core('too-short-for-episodes'), allYears, markEpisode),
  on(core('rates-capped'), stopYounger),
  on(core('cells-left-out'), stopYounger),
  on(core('impossible-rates'), stopYounger),
  on(core('short-history'), allYears),
  on(core('no-running-episode'), withoutAssumption('persistence')),
  on(core('no-episodes-to-repeat'), withoutAssumption('futureEpisodes')),
  on(oldestDeathsMissing, stopBelow),
  on(anchoredToNeighbours, stopYounger, unanchored),
  on(halfDeaths, usualModel),
  on(zeroCounts, usualModel),
  on(tooFewToTune, allYears),
  on(tuningUnfinished, automatic),
  on(solverShort, automatic),
  on(modelForOldAges, oldAges),
  on(noMaximum, stopYounger, option('Give the cohorts no trend', 'cohortTrend', 'zero')),
  on(cohortTermStrays, recentYears),
  on(jumpOffMissed, recentYears, fromObserved),
  on(leavesPast, byTrend),
  on(endsInEpisode, findEpisodes),
]);

/** Those that would change something here. A warning that only informs has none. */
export function remediesFor({ code, values }: Warning, situation: Situation): Remedy[] {
  return REMEDIES.get(code)?.(situation, values) ?? [];
}
