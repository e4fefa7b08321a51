import { significant } from '../common/format.ts';
import { newModel } from '../engine/defaults.ts';
import type { ModelSpec } from '../engine/spec.ts';
import { modelOf } from '../models/registry.ts';

const SETTINGS_NAMED = 3;

const PHRASES: Record<string, string> = {
  'episodes detect': 'with episodes',
  'weighted false': 'unweighted',
  'shape mean': 'mean shocks',
  'scaling none': 'unscaled',
  'scaling simple': 'simple scaling',
  'scaling optimised': 'optimised scaling',
};

function phrasesOf(key: string, value: unknown): string[] {
  if (value === undefined) return [];
  const phrase = PHRASES[`${key} ${value}`];
  if (phrase) return [phrase];
  if (typeof value === 'boolean') return [value ? key : `no ${key}`];
  if (typeof value === 'number') return [`${key} ${significant(value)}`];
  if (typeof value === 'string') return [`${key} ${value}`];
  return [`${key} given`];
}

function labelOf({ kind, ...settings }: ModelSpec, namesUsual: boolean): string {
  // The options that new work writes are told as one, if at all.
  const given: Record<string, unknown> = settings;
  const usual = Object.entries(newModel(kind)).filter(([key]) => key !== 'kind');
  const isUsual = usual.length > 0 && usual.every(([key, value]) => given[key] === value);
  const own = Object.entries(settings).filter(
    ([key]) => !isUsual || !usual.some(([one]) => one === key),
  );
  const phrases = [
    ...(isUsual && namesUsual ? ['with episodes'] : []),
    ...own.flatMap(([key, value]) => phrasesOf(key, value)),
  ];
  const named = phrases.length > SETTINGS_NAMED ? ['own settings'] : phrases;
  const { label } = modelOf({ model: { kind } });
  return named.length > 0 ? `${label} (${named.join(', ')})` : label;
}

/** "RESPECT (weighted)". Methods that would share a label are numbered. */
export function methodLabels(methods: ModelSpec[]): string[] {
  const brief = methods.map((method) => labelOf(method, false));
  const labels = methods.map((method, k) =>
    labelOf(method, brief.indexOf(brief[k]) !== brief.lastIndexOf(brief[k])),
  );
  return labels.map((label, k) => {
    const alike = (others: string[]): number => others.filter((other) => other === label).length;
    return alike(labels) > 1 ? `${label} ${alike(labels.slice(0, k + 1))}` : label;
  });
}
