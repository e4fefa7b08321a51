import type { TrendOptions as CoreOptions } from '../workers/tasks/trend.ts';
import type { TrendOptions } from './trend.ts';

/** Of a spec's forecast, the part that the core reads. */
export function coreTrendOptions(
  forecast: TrendOptions & { to?: number; method?: string },
): CoreOptions {
  const {
    to: _to,
    method: _method,
    standard: _standard,
    sharedTrend: shared,
    ...options
  } = forecast;
  return {
    ...options,
    sharedTrend: shared && { recent: shared.recent, longTerm: shared.longTerm },
  };
}
