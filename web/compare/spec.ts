import * as z from 'zod';
import { validate } from '../common/validate.ts';
import { COMPARED } from '../engine/defaults.ts';
import { type ModelKind, type ModelSpec, modelSchema, specSchema } from '../engine/spec.ts';
import { type ForecastName, forecastSchema } from '../forecasts/list.ts';

export const COMPARISON_VERSION = 1;
export const TESTS = ['cross-validation', 'backtest'] as const;
export const TUNINGS = ['once', 'each-fold'] as const;
export const FOLDS = { min: 2, max: 100, usual: 20 };
export const MAX_SEED = 2 ** 31 - 1;
export const MAX_BACKTEST_YEARS = 100;
export const MAX_ORIGINS = 20;
const MAX_METHODS = 20;

export type Test = (typeof TESTS)[number];
export type Tuning = (typeof TUNINGS)[number];

const { files, select, exclude, weights, level } = specSchema.shape;

const backtestYears = z.int().min(1).max(MAX_BACKTEST_YEARS).optional();

const comparisonSchema = z.strictObject({
  version: z
    .literal(COMPARISON_VERSION, {
      error: `must be ${COMPARISON_VERSION}; a newer comparison needs a newer Lexiscope`,
    })
    .optional(),
  files,
  select,
  exclude,
  weights,
  methods: z.array(modelSchema).min(1).max(MAX_METHODS).optional(),
  /** What to run beside each method's fit to the whole table. Both, unless listed. */
  tests: z.array(z.enum(TESTS)).optional(),
  crossValidation: z
    .strictObject({
      folds: z.int().min(FOLDS.min).max(FOLDS.max).optional(),
      seed: z.int().min(0).max(MAX_SEED).optional(),
      tuning: z.enum(TUNINGS).optional(),
    })
    .optional(),
  backtest: z
    .strictObject({
      /** How far each origin forecasts. */
      years: backtestYears,
      origins: z.int().min(1).max(MAX_ORIGINS).optional(),
      /** The years between origins. */
      step: backtestYears,
      /** For the models that have it. */
      method: forecastSchema.shape.method,
      /** For the methods that take it. */
      jumpOff: forecastSchema.shape.jumpOff,
      /** With `hmd`, a trend leans on the standard, and is scored alone as well. */
      standard: forecastSchema.shape.standard,
      level,
    })
    .optional(),
});

type CheckedSpec = z.infer<typeof comparisonSchema>;

/** A method is a model's spec, or just its kind. */
export type ComparisonSpec = Omit<CheckedSpec, 'methods'> & { methods?: (ModelKind | ModelSpec)[] };

export type FilledSpec = Omit<CheckedSpec, 'crossValidation' | 'backtest'> & {
  methods: ModelSpec[];
  tests: Test[];
  crossValidation: { folds: number; seed: number; tuning: Tuning };
  backtest: {
    years: number;
    origins: number;
    step: number;
    method?: ForecastName;
    jumpOff?: 'fitted' | 'observed';
    standard?: 'none' | 'hmd';
    level: number;
  };
};

/** Checks a comparison's spec from outside. An error names the key, its value and the rule. */
export function parseComparisonSpec(input: unknown): CheckedSpec {
  const methods = (input as { methods?: unknown } | null | undefined)?.methods;
  const spelledOut = Array.isArray(methods)
    ? {
        ...(input as object),
        methods: methods.map((method) => (typeof method === 'string' ? { kind: method } : method)),
      }
    : input;
  return validate(comparisonSchema, spelledOut, 'comparison spec');
}

/** Ten years, or a quarter of a short table. */
export function usualBacktestYears(yearsInTable: number): number {
  return Math.max(1, Math.min(10, Math.floor(yearsInTable / 4)));
}

export function withDefaults(spec: CheckedSpec, yearsInTable: number): FilledSpec {
  const { folds = FOLDS.usual, seed = 1, tuning = 'once' } = spec.crossValidation ?? {};
  const { years = usualBacktestYears(yearsInTable), level = 0.95 } = spec.backtest ?? {};
  const { origins = 1, step = years, method, jumpOff, standard } = spec.backtest ?? {};
  return {
    ...spec,
    version: COMPARISON_VERSION,
    methods: spec.methods ?? COMPARED.map((kind) => ({ kind })),
    tests: TESTS.filter((test) => spec.tests?.includes(test) ?? true),
    crossValidation: { folds, seed, tuning },
    backtest: {
      years,
      origins,
      step,
      ...(method && { method }),
      ...(jumpOff && { jumpOff }),
      ...(standard && { standard }),
      level,
    },
  };
}
