import { inputError } from '../../common/errors.ts';
import { formatRun, listItems, parseList, parseNumber, parseRun } from '../controls/text-forms.ts';

type Range = [number, number];
export type Cell = [age: number, year: number];
export type Region = { ages: Range; years: Range };

function halves(item: string, example: string): [string, string] {
  const [first, second, ...rest] = item.split(/[:=]/);
  if (first && second && rest.length === 0) return [first, second];
  throw inputError(`"${item}" is not of the form ${example}.`);
}

/** Reads "55:1970, 60:1971". */
export function parseCells(text: string): Cell[] {
  return listItems(text).map((item) => {
    const [age, year] = halves(item, '55:1970').map((half) => parseNumber(half, { integer: true }));
    return [age, year];
  });
}

export function formatCells(cells: Cell[]): string {
  return cells.map((cell) => cell.join(':')).join(', ');
}

/** Reads "18-40:1914-1918". */
export function parseRegions(text: string): Region[] {
  return listItems(text).map((item) => {
    const [ages, years] = halves(item, '18-40:1914-1918').map(parseRun);
    return { ages, years };
  });
}

export function formatRegions(regions: Region[]): string {
  return regions.map(({ ages, years }) => `${formatRun(ages)}:${formatRun(years)}`).join(', ');
}

/** Reads "2020=0, 2021-2022=0.5". */
export function parseWeights(text: string): Record<string, number> {
  const entries = listItems(text).flatMap((item) => {
    const [years, weight] = halves(item, '2020=0.5');
    return parseList(years).map((year) => [year, parseNumber(weight, { min: 0, max: 1 })]);
  });
  return Object.fromEntries(entries);
}

export function formatWeights(weights: Record<string, number>): string {
  return Object.entries(weights)
    .map((entry) => entry.join('='))
    .join(', ');
}
