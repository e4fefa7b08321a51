import { fixed, significant } from '../common/format.ts';
import type { Result } from '../engine/result.ts';
import type { Summary } from '../models/job.ts';

export interface SummaryRow {
  /** The value's place in the result, such as `ed` or `lambda.age`. */
  key: string;
  label: string;
  value: number;
  /** The value, rounded for people. */
  text: string;
  /** One sentence on what it means. */
  meaning: string;
}

type Statistic = [label: string, text: (value: number) => string, meaning: string];

const STATISTICS: Record<Exclude<keyof Summary, 'converged'>, Statistic> = {
  observations: ['Cells used', fixed, 'Cells that have data and are not excluded.'],
  ed: ['Effective dimension', (ed) => fixed(ed, 1), 'How many free parameters the fit is worth.'],
  deviance: ['Deviance', (value) => fixed(value, 1), 'How far the fit lies from the deaths.'],
  dispersion: [
    'Dispersion',
    (value) => fixed(value, 2),
    'About 1 if only Poisson noise is left, and more if the model misses something.',
  ],
  aic: ['AIC', (aic) => fixed(aic, 1), 'Deviance plus 2 for each dimension. Lower is better.'],
  bic: ['BIC', (bic) => fixed(bic, 1), 'Deviance plus log n for each dimension. Lower is better.'],
  objective: ['Objective', (value) => significant(value, 7), 'The minimised error plus penalties.'],
  dualityGap: [
    'Duality gap',
    (gap) => gap.toExponential(1),
    'The objective is proved to lie within this share of its true minimum.',
  ],
  tuningError: [
    'Cross-validated error',
    (error) => significant(error, 4),
    'The mean absolute error of held-out log rates, at the chosen parameters.',
  ],
  seconds: [
    'Time',
    (seconds) => (seconds < 1 ? `${fixed(1000 * seconds)} ms` : `${fixed(seconds, 1)} s`),
    'Search and fit.',
  ],
};

const PENALISED: Record<string, string> = {
  age: 'roughness over ages',
  year: 'roughness over years',
  xx: 'bends over ages',
  xt: 'twists between age and year',
  tt: 'bends over years',
  shock: 'the size of shocks',
  period: 'bends in period ridges',
  cohort: 'bends in cohort ridges',
};

export function parameterRows({ parameters: { lambda, theta = {}, alpha } }: Result): SummaryRow[] {
  const row = (key: string, label: string, value: number, meaning: string): SummaryRow => ({
    key,
    label,
    value,
    text: significant(value),
    meaning,
  });
  const scaling = 'How much harder small shocks are shrunk than large ones; 0 treats all alike.';
  return [
    ...Object.entries(lambda).map(([name, value]) =>
      row(
        `lambda.${name}`,
        `λ ${name}`,
        value,
        `The penalty on ${PENALISED[name] ?? 'roughness'}.`,
      ),
    ),
    ...Object.entries(theta).map(([name, value]) =>
      row(`theta.${name}`, `θ ${name}`, value, `The penalty on the size of ${name} ridges.`),
    ),
    ...(alpha === undefined ? [] : [row('alpha', 'α', alpha, scaling)]),
  ];
}

export function statisticRows({ summary }: Result): SummaryRow[] {
  return Object.entries(STATISTICS).flatMap(([key, [label, text, meaning]]) => {
    const value = summary[key as keyof typeof STATISTICS];
    return value === undefined ? [] : [{ key, label, value, text: text(value), meaning }];
  });
}

/** The statistics and parameters that this result has. */
export function summaryRows(result: Result): SummaryRow[] {
  return [...statisticRows(result), ...parameterRows(result)];
}
