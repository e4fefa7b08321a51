// Why a wish cannot apply to this table and model, in a sentence.

import { listOf } from '../../common/wording.ts';
import { type Population, sexesOf } from '../../data/population.ts';
import { rangesOf, selectTable } from '../../data/select.ts';
import type { ReferenceChoice } from '../../data/selection.ts';
import type { Sex } from '../../data/table.ts';
import { leavesTrend, partsOutside, type Span, tidied } from '../../editing/episode-lists.ts';
import { hasCounts, newModel } from '../../engine/defaults.ts';
import { calendarRangeOf } from '../../engine/excess/source.ts';
import {
  forecastMethodsOf,
  MAX_FORECAST_YEARS,
  refusedKeys,
  unmetNeed,
} from '../../engine/prepare.ts';
import { type ModelKind, outputOptions, type Spec } from '../../engine/spec.ts';
import { FORECASTS, type ForecastName } from '../../forecasts/list.ts';
import { optionsIn } from '../../models/options.ts';
import { MODELS, modelOf } from '../../models/registry.ts';
import { SEX_LABELS, spanLabel } from '../../results/labels.ts';
import { fingerprint, valueAt } from '../state/paths.ts';

interface Situation {
  /** With the wishes granted so far. */
  spec: Spec;
  population: Population;
  reference?: Population;
}

interface Obstacle {
  /** Absent where the user would miss nothing. */
  text?: string;
  /** The part of the wish that does apply. */
  instead?: unknown;
}

type Check<Value> = (value: Value, situation: Situation) => Obstacle | false;

const aside = (what: string, why: string): Obstacle => ({ text: `${what} is set aside: ${why}.` });

const sex: Check<Sex> = (wished, { population }) => {
  const held = sexesOf(population);
  return (
    held.length > 0 &&
    !held.includes(wished) &&
    aside(
      `Your choice of ${SEX_LABELS[wished]}`,
      `${population.name} has ${listOf(held.map((one) => SEX_LABELS[one]))} only`,
    )
  );
};

function range(axis: 'ages' | 'years'): Check<Span> {
  return ([from, to], { population }) => {
    const [low, high] = rangesOf(population)[axis];
    const shared: Span = [Math.max(from, low), Math.min(to, high)];
    const cover = `${population.name} covers ${spanLabel(low, high)}`;
    if (shared[0] > shared[1]) return aside(`Your choice of ${axis}`, cover);
    const text = `Your choice of ${axis} is cut to ${spanLabel(...shared)}: ${cover}.`;
    return (from < low || to > high) && { text, instead: shared };
  };
}

const reference: Check<ReferenceChoice> = (wished, { spec, population, reference: other }) => {
  const [what, own] = ['Your reference', spec.select?.sex];
  const id = other?.id ?? wished.population ?? population.id;
  if (id === population.id && (wished.sex ?? own) === own)
    return aside(what, `${population.name} cannot be its own`);
  return !hasCounts(population) && aside(what, `${population.name} has rates alone`);
};

/** Until it is granted, the spec has the model that suits the selection. */
const kind: Check<ModelKind> = (wished, { spec, population }) => {
  const [model, suited] = [modelOf({ model: { kind: wished } }), modelOf(spec)];
  if (model === suited) return false;
  const need =
    spec.reference && !model.gives.likelihood
      ? 'rates of its own, and cannot be fitted against a reference'
      : unmetNeed(model, selectTable(population, spec.select));
  return (
    !!need && { text: `“${model.label}” is set aside for “${suited.label}”: it needs ${need}.` }
  );
};

const episodes: Check<string | Span[]> = (wished, { spec, population }) => {
  const [what, { label, gives }] = ['Your list of episodes', modelOf(spec)];
  if (typeof wished === 'string' || wished.length === 0) return !gives.episodes && {};
  if (!gives.episodes) return aside(what, `“${label}” fits no episodes`);
  const table = selectTable(population, spec.select);
  if (!leavesTrend(tidied(wished, table), table))
    return {
      ...aside(what, 'it leaves too few of the selected years for a trend'),
      instead: wished,
    };
  const outside = listOf(partsOutside(wished, table).map((span) => spanLabel(...span)));
  const text = `Your list of episodes keeps ${outside}, outside the selected years.`;
  return !!outside && { text, instead: wished };
};

const horizon: Check<number> = (to, { spec, population }) => {
  const [what, { label, gives }] = [`Your forecast to ${to}`, modelOf(spec)];
  if (gives.forecasts.length === 0) return aside(what, `“${label}” gives none`);
  const last = rangesOf(selectTable(population, spec.select)).years[1];
  const limit = last + MAX_FORECAST_YEARS;
  return (
    (to <= last || to > limit) &&
    aside(
      what,
      `the selected years end in ${last}, so it can run to a year from ${last + 1} to ${limit}`,
    )
  );
};

const method: Check<ForecastName> = (wished, { spec }) => {
  const what = `Your forecast by ${FORECASTS[wished].label.toLowerCase()}`;
  if (!spec.forecast) return aside(what, 'there is no forecast');
  const whose = spec.reference ? 'a fit against a reference' : `“${modelOf(spec).label}”`;
  return !forecastMethodsOf(spec).includes(wished) && aside(what, `${whose} has no such method`);
};

const excessAfter: Check<number> = (after, { population }) => {
  const [first, last] = calendarRangeOf(population);
  return (
    (after < first || after >= last) &&
    aside(
      `Your count of excess deaths from ${after + 1}`,
      `${population.name} covers ${spanLabel(first, last)}`,
    )
  );
};

/** It goes unsaid where the first year has been set aside. */
const excessTo: Check<number> = (to, { spec, population }) => {
  const [first, last] = calendarRangeOf(population);
  if (to > first && to <= last) return false;
  const text = `Excess deaths are counted up to ${last}, not ${to}: ${population.name} ends there.`;
  return spec.excess?.after === undefined ? {} : { text, instead: last };
};

const excessAges: Check<'all' | Span> = (wished, { population }) => {
  const [low, high] = rangesOf(population).ages;
  return (
    wished !== 'all' &&
    (wished[0] < low || (wished[1] > high && !population.lastAgeIsOpen)) &&
    aside(
      'Your choice of ages for excess deaths',
      `${population.name} covers ${spanLabel(low, high)}`,
    )
  );
};

const excessGroups: Check<number[]> = (wished, { population }) => {
  const strays = wished.filter((age) => !population.ages.includes(age));
  const text = `No group of excess deaths begins at ${listOf(strays.map(String), 'or')}: none of ${population.name} does.`;
  return strays.length > 0 && { text, instead: wished.filter((age) => !strays.includes(age)) };
};

const CHECKS: Record<string, Check<never>> = {
  'select.sex': sex,
  'select.ages': range('ages'),
  'select.years': range('years'),
  reference,
  'model.kind': kind,
  'model.episodes': episodes,
  'forecast.to': horizon,
  'forecast.method': method,
  'excess.after': excessAfter,
  'excess.to': excessTo,
  'excess.ages': excessAges,
  'excess.groups': excessGroups,
};

const OPTIONS = [
  ...Object.values(FORECASTS).flatMap(({ options }) => optionsIn(options, 'forecast')),
  ...optionsIn(outputOptions),
];

/** For an option of the forecast or of the result. */
function whyNotTaken(key: string, spec: Spec): string | false {
  const [section, name] = key.split('.');
  if (section !== 'forecast')
    return (refusedKeys(spec) as string[]).includes(key) && 'this model does not take it';
  if (!spec.forecast) return 'there is no forecast';
  const { label, options } = FORECASTS[spec.forecast.method ?? forecastMethodsOf(spec)[0]];
  return !(name in options) && `a forecast by ${label.toLowerCase()} does not take it`;
}

export function obstacleTo(
  key: string,
  value: unknown,
  situation: Situation,
): Obstacle | undefined {
  if (key in CHECKS) return CHECKS[key](value as never, situation) || undefined;
  const why = whyNotTaken(key, situation.spec);
  if (!why) return undefined;
  const option = OPTIONS.find((one) => `${one.key}.`.startsWith(`${key}.`));
  return aside(`Your “${option?.label ?? key}”`, why);
}

/** What belongs to other models and populations, and waits for the user's return to them. */
export function othersKept(
  wishes: { slot: string; key: string; owner: string; value: unknown }[],
  { spec, population }: Situation,
): { text: string; slots: string[] }[] {
  const lists = wishes
    .filter(
      ({ key, owner, value }) =>
        key === 'model.episodes' && owner !== population.name && Array.isArray(value),
    )
    .map(({ slot, owner }) => ({
      text: `Your list of episodes stays with ${owner}.`,
      slots: [slot],
    }));
  const settings = MODELS.filter((model) => model !== modelOf(spec)).flatMap(({ kind, label }) => {
    const usual = { model: newModel(kind) };
    const own = wishes.filter(({ key, owner }) => key !== 'model.episodes' && owner === kind);
    const differs = own.some(
      ({ key, value }) =>
        value !== null && fingerprint(value) !== fingerprint(valueAt(usual, key.split('.'))),
    );
    const text = `Your settings of “${label}” stay with that model.`;
    return differs ? { text, slots: own.map(({ slot }) => slot) } : [];
  });
  return [...lists, ...settings];
}
