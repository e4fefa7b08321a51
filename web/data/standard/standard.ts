// The standard: the mean mortality of 16 populations of the Human Mortality Database, as it stood
// in every fifth year. scripts/standard makes hmd.json, and cpp/forecast/standard.h runs it on.
import type { Sex } from '../table.ts';
import summary from './hmd.json' with { type: 'json' };

/** The standard in one year, from fits that end in that year. Lists run over ages 0 to 110. */
export interface Vintage {
  year: number;
  logRates: number[];
  /** The yearly fall of the log rate, and the one that all ages end at: see the trend forecast. */
  recent: number[];
  longTerm: number;
}

/** The file holds whole numbers: the values times these. */
export const SCALES = { logRates: 1e3, recent: 1e4, longTerm: 1e5 };

export function unpacked({ year, logRates, recent, longTerm }: Vintage): Vintage {
  return {
    year,
    logRates: logRates.map((value) => value / SCALES.logRates),
    recent: recent.map((value) => value / SCALES.recent),
    longTerm: longTerm / SCALES.longTerm,
  };
}

const standards: Partial<Record<Sex, Vintage[]>> = {};

/** Oldest first. A table that names no sex is taken for both together. */
export function standardOf(sex: Sex = 'total'): Vintage[] {
  // With long-term rates of their own, the sexes would drift apart or cross in the end.
  standards[sex] ??= summary[sex].map((vintage, k) =>
    unpacked({ ...vintage, longTerm: summary.total[k].longTerm }),
  );
  return standards[sex];
}
