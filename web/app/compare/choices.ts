// What the user has chosen to compare. It lives in the address, like any view's options.
import * as z from 'zod';
import { methodLabels } from '../../analysis/compare/method-labels.ts';
import {
  type ComparisonSpec,
  FOLDS,
  MAX_BACKTEST_YEARS,
  MAX_SEED,
  TESTS,
  TUNINGS,
} from '../../analysis/compare/spec.ts';
import { COMPARED_IN_PAGE } from '../../engine/defaults.ts';
import type { ModelSpec } from '../../engine/spec.ts';
import { MODELS } from '../../models/registry.ts';
import { spec } from '../state/spec.ts';
import { viewOption } from '../state/view.ts';

const PRESETS: Record<string, ModelSpec> = Object.fromEntries(
  MODELS.flatMap(({ kind, variants = {} }) => [[kind, { kind }], ...Object.entries(variants)]),
);
const OWN = 'own';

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

export interface MethodChoice {
  id: string;
  label: string;
  model: ModelSpec;
}

/** The presets, and the side panel's model if its settings make it none of them. */
export function methodChoices(): MethodChoice[] {
  const labels = methodLabels(Object.values(PRESETS));
  const presets = Object.entries(PRESETS).map(([id, model], k) => ({
    id,
    label: labels[k],
    model,
  }));
  const { model } = spec.value;
  const [label] = model ? methodLabels([model]) : labels;
  if (!model || labels.includes(label)) return presets;
  return [...presets, { id: OWN, label: `Yours: ${label}`, model }];
}

export function chosenModels(): ModelSpec[] {
  return methodChoices().flatMap(({ id, model }) => (methods.value.includes(id) ? [model] : []));
}

export function chosenSpec(): ComparisonSpec {
  const { files, select, exclude, weights } = spec.value;
  return {
    files,
    select,
    exclude,
    weights,
    methods: chosenModels(),
    tests: tests.value,
    crossValidation: { folds: folds.value, seed: seed.value, tuning: tuning.value },
    backtest: { years: heldOutYears.value },
  };
}
