import type { Warning } from '../../common/warning.ts';

/** Both ends are included. */
export type Span = [from: number, to: number];

export interface Detection {
  /** All of the population's episodes, also those before the selection. */
  found: Span[];
  /** Those with data in the selection, cut to its years. */
  spans: Span[];
  tooShort: boolean;
  warnings: Warning[];
}

export interface ScreeningOptions {
  episodes?: 'none' | 'detect' | Span[];
  heaping?: 'none' | 'detect';
}

export interface CoreToll {
  years: Span;
  running: boolean;
  deaths: number;
  expectedDeaths: number;
  /** The standard deviation of the log of the deaths without the episode. */
  expectedError: number;
  lifeExpectancyLost: { mean: number; worst: number; worstYear: number };
  hardestHit: { ages: Span; excessShare: number };
}

export interface CoreFindings {
  episodes: CoreToll[];
  tooShort: boolean;
  heaping: { years: Span; ages: number[]; excessShare: number }[];
}
