// What the user has chosen to compare. It lives in the address, like any view's options.
import * as z from 'zod';
import { methodLabels } from '../../compare/method-labels.ts';
import {
  type ComparisonSpec,
  FOLDS,
  MAX_BACKTEST_YEARS,
  MAX_ORIGINS,
  MAX_SEED,
  TESTS,
  TUNINGS,
} from '../../compare/spec.ts';
import { COMPARED_IN_PAGE, newModel } from '../../engine/defaults.ts';
import type { ModelSpec } from '../../engine/spec.ts';
import { MODELS, modelOf } from '../../models/registry.ts';
import { table } from '../state/data.ts';
import { fingerprint } from '../state/paths.ts';
import { spec } from '../state/spec.ts';
import { viewOption } from '../state/view.ts';

const OWN = 'own';

export const USUAL_ORIGINS = 3;

export const methods = viewOption('methods', z.array(z.string()), COMPARED_IN_PAGE);
export const tests = viewOption('tests', z.array(z.enum(TESTS)), [...TESTS]);
export const folds = viewOption('folds', z.int().min(FOLDS.min).max(FOLDS.max), FOLDS.usual);
export const seed = viewOption('seed', z.int().min(0).max(MAX_SEED), 1);
export const tuning = viewOption('tuning', z.enum(TUNINGS), 'once');
export const heldOutYears = viewOption(
  'holdout',
  z.int().min(1).max(MAX_BACKTEST_YEARS).optional(),
  undefined,
);

export const origins = viewOption('origins', z.int().min(1).max(MAX_ORIGINS), USUAL_ORIGINS);
export const forecastBy = viewOption('by', z.enum(['trend', 'penalty']).optional(), undefined);

/** Whether each model is as new work has it, or as a spec that gives its kind alone. */
export const presets = viewOption('presets', z.enum(['usual', 'plain']), 'usual');

/** A trend runs over calendar years. */
export function backtestMethod(): 'trend' | 'penalty' {
  return forecastBy.value ?? (table.value?.layout === 'cohort' ? 'penalty' : 'trend');
}

export interface MethodChoice {
  id: string;
  label: string;
  model: ModelSpec;
  /** The heading that it stands under. */
  group: string;
}

/** The presets, and the side panel's model if its settings make it none of them. */
export function methodChoices(): MethodChoice[] {
  const entries = MODELS.flatMap(({ kind, variants = {} }): [string, ModelSpec][] => [
    [kind, presets.value === 'usual' ? newModel(kind) : { kind }],
    ...Object.entries(variants),
  ]);
  const { model: own } = spec.value;
  if (own && !entries.some(([, model]) => fingerprint(model) === fingerprint(own)))
    entries.push([OWN, own]);
  const labels = methodLabels(entries.map(([, model]) => model));
  return entries.map(([id, model], k) => ({
    id,
    label: id === OWN ? `Yours: ${labels[k]}` : labels[k],
    model,
    group: modelOf({ model }).purpose,
  }));
}

export function chosenModels(): ModelSpec[] {
  const ids = methods.value;
  return methodChoices().flatMap(({ id, model }) => (ids.includes(id) ? [model] : []));
}

export function chosenSpec(): ComparisonSpec {
  const { files, select, exclude, weights, forecast } = spec.value;
  // A trend that is silent on the standard knows of none, here too.
  const isSilent = forecast?.method === 'trend' && !forecast.standard;
  return {
    files,
    select,
    exclude,
    weights,
    methods: chosenModels(),
    tests: tests.value,
    crossValidation: { folds: folds.value, seed: seed.value, tuning: tuning.value },
    backtest: {
      years: heldOutYears.value,
      origins: origins.value,
      method: backtestMethod(),
      jumpOff: 'observed',
      ...(backtestMethod() === 'trend' && !isSilent && { standard: 'hmd' }),
    },
  };
}
