import type { Result } from '../../../engine/result.ts';
import { simulate } from '../../../simulation/simulate.ts';
import type { Fitter } from './experiment.ts';

export const AGE = 65;
export const ORDERS = [1, 2, 3];
export const HORIZON = 2050;

export type OrderSettings = { order: number };

export interface OrderOutcome {
  order: number;
  /** One for each of `ORDERS`. */
  results: Result[];
}

export async function orderExperiment(
  fit: Fitter,
  { order }: OrderSettings,
): Promise<OrderOutcome> {
  const { table } = simulate({ size: 3_000_000, ages: [AGE, AGE], years: [1951, 2010] });
  const results = ORDERS.map((each) =>
    fit(table, {
      model: { kind: 'pspline', basis: { year: { order: each } } },
      forecast: { to: HORIZON },
    }),
  );
  return { order, results: await Promise.all(results) };
}
