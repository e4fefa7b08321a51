// The fields are explained in `cpp/single/single_ages.h`.
import type { Vintage } from '../../data/standard/standard.ts';
import type { CoreAxis, FlatGrid } from '../grids.ts';

export interface GroupedFit {
  ages: CoreAxis;
  lastAgeIsOpen: boolean;
  logRates: FlatGrid;
  se?: FlatGrid;
  exposures?: FlatGrid;
  open?: { rates: number[]; exposures?: number[]; weights: number[]; lastOrdinary: number };
  standardYears: number[];
  standard: Vintage[];
  standardSuits: boolean;
}

export interface SplitAges {
  fitted: FlatGrid;
  se?: FlatGrid;
  exposures?: FlatGrid;
  response: FlatGrid;
}
