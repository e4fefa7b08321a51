import * as z from 'zod';
import type { ForecastMethod } from './method.ts';
import { penalty } from './penalty.ts';
import { randomWalk } from './random-walk.ts';
import { trend } from './trend.ts';

const METHODS = { penalty, trend, 'random-walk': randomWalk };

export type ForecastName = keyof typeof METHODS;
export const FORECASTS: Record<string, ForecastMethod> = METHODS;

export const forecastSchema = z.strictObject({
  to: z.int(),
  method: z.enum(Object.keys(METHODS) as ForecastName[]).optional(),
  ...penalty.options,
  ...trend.options,
  ...randomWalk.options,
});
