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

export interface CoreFindings {
  episodes: { years: Span; running: boolean }[];
  tooShort: boolean;
  heaping: { years: Span; ages: number[]; excessShare: number }[];
}
