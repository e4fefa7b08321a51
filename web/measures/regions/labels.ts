import { fixed } from '../../common/format.ts';
import { populationLabel, spanLabel } from '../../results/labels.ts';
import type { Estimate, RegionFigure, RegionMeasure, Regions } from './types.ts';

export const MEASURE_LABELS: Record<RegionMeasure, { title: string; digits: number }> = {
  e0: { title: 'Life expectancy at birth', digits: 1 },
  e65: { title: 'Life expectancy at 65', digits: 1 },
  ratio: { title: 'Actual over expected deaths', digits: 2 },
  rate: { title: 'Age-standardised rate per 100,000', digits: 0 },
};

export const VERDICT_LABELS: Record<RegionFigure['verdict'], string> = {
  higher: 'Higher',
  lower: 'Lower',
  unclear: 'Cannot be told apart',
};

/** 81.2 (80.1 to 82.3) */
export function estimateLabel(estimate: Estimate | undefined, measure: RegionMeasure): string {
  if (!estimate) return 'none';
  const shown = (value: number): string => fixed(value, MEASURE_LABELS[measure].digits);
  return `${shown(estimate.value)} (${shown(estimate.lower)} to ${shown(estimate.upper)})`;
}

/** Italy, males, 2017–2019 */
export function wholeLabel({ whole, sex, years }: Regions): string {
  const who = populationLabel({ population: whole.name, sex });
  return years ? `${who}, ${spanLabel(...years)}` : who;
}

/** 95% */
export function coverageLabel({ level }: Regions): string {
  return `${Number((100 * level).toFixed(2))}%`;
}
