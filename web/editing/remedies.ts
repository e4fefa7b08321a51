// What can be done about a warning. Warnings are plain sentences, as released programs expect, so
// each is known by a phrase of its own.
import { rangesOf } from '../data/select.ts';
import type { Table } from '../data/table.ts';
import type { Spec } from '../engine/spec.ts';
import { modelOf } from '../models/registry.ts';
import { withForecastBy, withModel } from './changes.ts';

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

const markEpisode: Offer = () => ({ label: 'Mark an episode', view: 'shocks' });
const overdispersion = option('Allow for overdispersion', 'overdispersion', true);

/** By a phrase of the warning. */
export const REMEDIES: Record<string, Offer[]> = {
  'rates shown may be far off': [stopYounger, automatic],
  'search for the best smoothness': [
    () => ({ label: 'Open the diagnostics', view: 'diagnostics' }),
  ],
  'cancel each other': [findEpisodes, overdispersion],
  'may follow noise': [overdispersion, findEpisodes],
  'oldest ages are implausible': [
    option('Anchor the oldest ages', 'anchorOldest', true),
    stopYounger,
  ],
  'rates there were anchored': [stopYounger, option('Show it unanchored', 'anchorOldest', false)],
  'ridges did not settle': [option('Switch cohort ridges off', 'cohorts', false), allYears],
  'too short to tell': [allYears, markEpisode],
  'fitted rate is capped': [stopYounger],
  'half a death': [usualModel],
  'too few to tune on': [allYears],
  'Tuning has not run to its end': [automatic],
  'short of its best fit': [automatic],
  'is a model for old ages': [oldAges],
  'likelihood seems to have no maximum': [
    stopYounger,
    option('Give the cohorts no trend', 'cohortTrend', 'zero'),
  ],
  'too few deaths to estimate their own': [stopYounger],
  'survive the year': [stopYounger],
  'often stray so': [recentYears],
  'forecast starts from that error': [recentYears, fromObserved],
  'leaves the range of the table': [byTrend],
  'forecast rests on only': [allYears],
  'so none persists': [withoutAssumption('persistence')],
  'no episodes to repeat': [withoutAssumption('futureEpisodes')],
  'which has bent this fit': [findEpisodes],
};

/** Those that would change something here. A warning that only informs has none. */
export function remediesFor(warning: string, situation: Situation): Remedy[] {
  return Object.entries(REMEDIES)
    .flatMap(([phrase, offers]) => (warning.includes(phrase) ? offers : []))
    .flatMap((offer) => offer(situation) || []);
}
