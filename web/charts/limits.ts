// Colour limits that a user sets, so that the maps of several populations can be compared.
import { inputError } from '../common/errors.ts';
import type { Chart, Colouring, Range, Unit } from './chart.ts';
import { UNITS } from './colours.ts';

const [SMALLEST, LARGEST] = [1e-9, 1e6];

/** What a user gives, for each unit. A scale that is centred on no change has one limit. */
export const LIMIT_RULES: Record<Unit, string> = {
  rate: 'the lowest rate and the highest, such as 0.0001 and 1',
  effect: 'one limit, the largest rise in per cent, such as 50',
  ratio: 'one limit, the largest ratio, which is above 1, such as 2',
  improvement: 'one limit, the largest change in per cent, such as 5',
  number: 'one limit above zero, such as 4',
  gain: 'one limit above zero, such as 30',
};

/** In the grid's own values; undefined if the limits break their rule. */
export function rangeOf(unit: Unit, limits: number[]): Range | undefined {
  if (!limits.every((limit) => limit >= SMALLEST && limit <= LARGEST)) return undefined;
  const [first, second] = limits;
  if (unit === 'rate')
    return limits.length === 2 && 1.01 * first < second
      ? [Math.log(first), Math.log(second)]
      : undefined;
  const end =
    unit === 'effect' ? Math.log1p(first / 100) : unit === 'ratio' ? Math.log(first) : first;
  return limits.length === 1 && end > 0 ? [-end, end] : undefined;
}

/** The limits of a colouring, as a user would give them. */
export function limitsOf({ unit, range }: Colouring): number[] {
  const ends = unit === 'rate' ? range : [range[1]];
  return ends.map((end) => Number(UNITS[unit].shown(end).toPrecision(3)));
}

export function colouringOf(chart: Chart): Colouring | undefined {
  return chart.kind === 'map' || chart.kind === 'surface' ? chart.colouring : undefined;
}

export function withLimits(chart: Chart, limits: number[]): Chart {
  if (chart.kind !== 'map' && chart.kind !== 'surface')
    throw inputError(`“${chart.title}” has no scale of colours, so it takes no limits.`);
  const { unit } = chart.colouring;
  const range = rangeOf(unit, limits);
  if (!range) throw inputError(`The colours of “${chart.title}” take ${LIMIT_RULES[unit]}.`);
  return { ...chart, colouring: { ...chart.colouring, range, held: true } };
}
