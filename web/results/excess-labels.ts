import type { Excess, SexExcess } from '../engine/excess/types.ts';
import { populationLabel, spanLabel } from './labels.ts';

type Range = [from: number, to: number];

/** 15–64, or 85+ */
export function ageRangeLabel({ openAge }: { openAge?: number }, [from, to]: Range): string {
  return openAge !== undefined && to >= openAge ? `${from}+` : spanLabel(from, to);
}

/** all ages, or ages 65+ */
export function countedAgesLabel(counted: Pick<Excess, 'ages' | 'openAge'>): string {
  const { ages, openAge } = counted;
  if (openAge !== undefined && ages[0] === 0) return 'all ages';
  const isOne = ages[0] === ages[1] && openAge === undefined;
  return `${isOne ? 'age' : 'ages'} ${ageRangeLabel(counted, ages)}`;
}

/** What follows "life expectancy": nothing, " at age 65" or " from age 10 to 91". */
export function lifeSpanLabel({ ages, openAge }: Pick<Excess, 'ages' | 'openAge'>): string {
  if (openAge === undefined) return ` from age ${ages[0]} to ${ages[1] + 1}`;
  return ages[0] === 0 ? '' : ` at age ${ages[0]}`;
}

/** Sweden, males, all ages */
export function excessLabel(excess: Excess, { sex }: SexExcess = excess): string {
  return `${populationLabel({ population: excess.population, sex })}, ${countedAgesLabel(excess)}`;
}

export function excessCaption(excess: Excess): string {
  return `Data: ${excessLabel(excess)}, ${spanLabel(...excess.years)}. Baseline: ${excess.baseline.description}.`;
}
