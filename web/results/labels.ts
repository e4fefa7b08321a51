import { SEX_NAMES } from '../data/roles.ts';
import { isUndated, type TableFrame } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import { modelOf } from '../models/registry.ts';
import type { Cell } from './cells.ts';

export const SEX_LABELS = SEX_NAMES;

/** 1918, or 1915–1919 for a group. */
export function spanLabel(first: number, last: number, dash = '–'): string {
  return first === last ? String(first) : `${first}${dash}${last}`;
}

/** age 0, or ages 18–30 */
export function agesLabel(first: number, last: number): string {
  return `${first === last ? 'age' : 'ages'} ${spanLabel(first, last)}`;
}

export function ageLabel(frame: TableFrame, index: number, dash?: string): string {
  const age = frame.ages[index];
  if (frame.lastAgeIsOpen && index === frame.ages.length - 1) return `${age}+`;
  return spanLabel(age, age + frame.ageWidths[index] - 1, dash);
}

export function yearLabel(frame: TableFrame, index: number, dash?: string): string {
  if (isUndated(frame)) return 'one period';
  return spanLabel(frame.years[index], frame.years[index] + frame.yearWidths[index] - 1, dash);
}

/** Age 25, 1918, born 1893. A group of ages or years spans several diagonals. */
export function placeLabel(frame: TableFrame, { ageIndex: i, yearIndex: j }: Cell): string {
  if (isUndated(frame)) return `Age ${ageLabel(frame, i)}`;
  const [age, column] = [frame.ages[i], frame.years[j]];
  const [lastAge, lastColumn] = [age + frame.ageWidths[i] - 1, column + frame.yearWidths[j] - 1];
  const [year, born] =
    frame.layout === 'period'
      ? [yearLabel(frame, j), spanLabel(column - lastAge, lastColumn - age)]
      : [spanLabel(column + age, lastColumn + lastAge), yearLabel(frame, j)];
  return `Age ${ageLabel(frame, i)}, ${year}, born ${born}`;
}

/** What the columns of the grids are. */
export function columnTitle({ layout }: TableFrame): string {
  return layout === 'cohort' ? 'Year of birth' : 'Year';
}

type Named = Pick<TableFrame, 'population' | 'subset' | 'sex'>;

/** Sweden; or, for some of a table's rows, Acme (Smoker: Yes) */
export function populationName({ population, subset }: Named): string {
  return subset ? `${population} (${subset})` : population;
}

/** Sweden, males */
export function populationLabel(named: Named): string {
  const parts = [populationName(named), named.sex && SEX_LABELS[named.sex]];
  return parts.filter(Boolean).join(', ') || 'Unnamed population';
}

export function lastObservedYear({
  years,
  yearWidths,
  observedYears,
}: Pick<Result, 'years' | 'yearWidths' | 'observedYears'>): number {
  return years[observedYears - 1] + yearWidths[observedYears - 1] - 1;
}

/** ages 10–90, 1900–2003 */
export function extentLabel(result: TableFrame & { observedYears?: number }): string {
  const { ages, ageWidths, years, observedYears = years.length } = result;
  const oldest = ages[ages.length - 1] + ageWidths[ages.length - 1] - 1;
  const latest = lastObservedYear({ ...result, observedYears });
  const ageSpan = `${spanLabel(ages[0], oldest)}${result.lastAgeIsOpen ? '+' : ''}`;
  const born = result.layout === 'cohort' ? 'born ' : '';
  const noun = ages[0] === oldest ? 'age' : 'ages';
  const period = isUndated(result) ? '' : `, ${born}${spanLabel(years[0], latest)}`;
  return `${noun} ${ageSpan}${period}`;
}

/** Sweden, males, ages 10–90, 1900–2003 */
export function dataLabel(result: Result): string {
  return `${populationLabel(result)}, ${extentLabel(result)}`;
}

/** Period shocks, forecast to 2040 */
export function modelLabel({ spec, reference }: Result): string {
  const label = modelOf(spec).label + (reference ? ` against ${populationName(reference)}` : '');
  return spec.forecast ? `${label}, forecast to ${spec.forecast.to}` : label;
}

/** Names the data and the models behind a figure or an export. */
export function captionOf(...results: Result[]): string {
  const distinct = (label: (result: Result) => string): string[] => [
    ...new Set(results.map(label)),
  ];
  const models = distinct(modelLabel);
  const noun = models.length > 1 ? 'Models' : 'Model';
  return `Data: ${distinct(dataLabel).join('; ')}. ${noun}: ${models.join('; ')}.`;
}

/** 95% */
export function levelLabel({ spec }: Result): string {
  return `${Number((100 * (spec.level ?? 0.95)).toFixed(2))}%`;
}

/** A file name's stem that is safe on every system. */
export function fileStem(text: string): string {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['lexiscope'];
  return words.join('-').slice(0, 80);
}
