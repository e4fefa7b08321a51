import type { Warning } from '../../common/warning.ts';
import type { FlatGrid } from '../grids.ts';

export interface ThinPlateOptions {
  lambda?: { surface?: number };
}

export interface HyndmanUllahOptions {
  segments?: number;
  monotoneFrom?: number;
  /** One for each year: NaN where it is to be searched. */
  lambdas: number[];
}

export interface BaselineFit {
  smooth: FlatGrid;
  observed: FlatGrid;
  zeroCounts: number;
  lambdas: number[];
  observations: number;
  ed: number;
  warnings: Warning[];
}
