// The page stores what the user wished, and derives the spec. No change of model, years or
// population edits another wish, so going back gives back the same work: a wish that cannot apply is
// only set aside.

import { type Population, sexesOf } from '../../data/population.ts';
import { rangesOf } from '../../data/select.ts';
import { selectionSchema } from '../../data/selection.ts';
import { newSpec, type WantedSpec } from '../../engine/defaults.ts';
import { excessSchema } from '../../engine/excess/spec.ts';
import { type Spec, specSchema } from '../../engine/spec.ts';
import { forecastSchema } from '../../forecasts/list.ts';
import { MODELS, modelOf } from '../../models/registry.ts';
import { pruned, valueAt, withValue } from '../state/paths.ts';
import { obstacleTo, othersKept } from './obstacles.ts';

/**
 * Values by slot: a key of the spec, and after an @ whose it is, such as "model.lambda@ridges".
 * What has no wish is as in new work. Null leaves the key out of the spec, or for one end of a
 * range, leaves that end as it usually is.
 */
export type Wishes = Readonly<Record<string, unknown>>;

/** The data that the wishes are applied to. */
export interface Subject {
  population: Population;
  reference?: Population;
}

export interface SetAside {
  text: string;
  /** The slots that have no effect at all. None where a wish applies in part. */
  slots: string[];
}

export interface Granted {
  spec: Spec;
  setAside: SetAside[];
}

const SECTIONS: Record<string, object[]> = {
  select: [selectionSchema.shape],
  model: MODELS.map(({ schema }) => schema.shape),
  forecast: [forecastSchema.shape],
  excess: [excessSchema.shape],
};

/** In the order in which they are granted. Whether one applies depends only on those before it. */
export const KEYS = Object.keys(specSchema.shape).flatMap((key) =>
  key in SECTIONS
    ? [...new Set(SECTIONS[key].flatMap(Object.keys))].map((name) => `${key}.${name}`)
    : key,
);

export const RANGE_KEYS = ['select.ages', 'select.years'];

export const at = (spec: object, key: string): unknown => valueAt(spec, key.split('.'));

/** Episodes are a population's, options a model's, and a ratio to a reference has its own model. */
export function slotOf(key: string, spec: Spec, { population }: Subject): string {
  if (key === 'model.kind') return spec.reference ? `${key}@reference` : key;
  // Where the files hold no sex, the key says which they are of.
  if (key === 'select.sex' && sexesOf(population).length === 0) return `${key}@${population.name}`;
  if (key === 'model.episodes') return `${key}@${population.name}`;
  return key.startsWith('model.') ? `${key}@${modelOf(spec).kind}` : key;
}

export function partsOfSlot(slot: string): { key: string; owner: string } {
  const [key, ...owner] = slot.split('@');
  return { key, owner: owner.join('@') };
}

/** To come back to the usual ages is to choose none, so excess deaths are again those of all ages. */
function withoutUsualAges(wanted: WantedSpec, population: Population): WantedSpec {
  const { ages, ...select } = wanted.select ?? {};
  const isUsual = ages && `${ages}` === `${newSpec(population, { select }).select?.ages}`;
  return isUsual ? { ...wanted, select } : wanted;
}

/** The default analysis, but for these values. */
function specOf(values: Map<string, unknown>, { population, reference }: Subject): Spec {
  const whole = { select: rangesOf(population) };
  const leftOut = [...values.keys()].filter((key) => values.get(key) === null);
  const wanted = [...values].reduce<WantedSpec>(
    (next, [key, value]) => withValue(next, key.split('.'), value ?? at(whole, key)),
    {},
  );
  const asked = pruned(withoutUsualAges(wanted, population));
  // The page always names its model, which would switch this default off.
  const { singleAges } = newSpec(population, { select: asked.select });
  const spec = leftOut.reduce(
    (next, key) =>
      withValue(next, key === 'forecast.to' ? ['forecast'] : key.split('.'), undefined),
    newSpec(population, { singleAges, ...asked }, reference),
  );
  return pruned(spec);
}

/** The spec that the wishes give for these data, and those of them that it cannot hold. */
export function granted(wishes: Wishes, subject: Subject): Granted {
  const values = new Map<string, unknown>();
  const setAside: SetAside[] = [];
  let spec = specOf(values, subject);
  // The usual model is the population's, so that a narrower selection does not change it unasked.
  const usualKind = (): unknown =>
    modelOf(newSpec(subject.population, { reference: spec.reference })).kind;

  for (const key of KEYS) {
    const slot = slotOf(key, spec, subject);
    let value = key === 'model.kind' ? (wishes[slot] ?? usualKind()) : wishes[slot];
    // To name the usual method would switch off the defaults that come with it.
    if (value === undefined || (key === 'forecast.method' && value === at(spec, key))) continue;
    if (RANGE_KEYS.includes(key) && Array.isArray(value)) {
      value = value.map((end, k) => end ?? (at(spec, key) as number[])[k]);
    }
    const obstacle = value === null ? undefined : obstacleTo(key, value, { spec, ...subject });
    if (obstacle?.text) {
      const isWhole = obstacle.instead === undefined && slot in wishes;
      setAside.push({ text: obstacle.text, slots: isWhole ? [slot] : [] });
    }
    if (obstacle && obstacle.instead === undefined) {
      if (key === 'model.kind') values.set(key, modelOf(spec).kind);
      continue;
    }
    values.set(key, obstacle ? obstacle.instead : value);
    spec = specOf(values, subject);
  }
  const others = Object.entries(wishes).map(([slot, value]) => ({
    slot,
    ...partsOfSlot(slot),
    value,
  }));
  return { spec, setAside: [...setAside, ...othersKept(others, { spec, ...subject })] };
}
