// The fields are explained in `cpp/regions/regions.h`.
import type { CoreAxis, FlatGrid } from '../grids.ts';

export interface RegionCounts {
  deaths: FlatGrid;
  exposures: FlatGrid;
}

export interface RegionOptions {
  ages: CoreAxis;
  sex?: 'total' | 'female' | 'male';
  times: number[];
  period: number;
  expectancyFrom: number[];
  shares: number[];
  z: number;
  futureRates?: FlatGrid;
  yearsAhead?: number[];
}

export interface CoreEstimate {
  value: number;
  lower: number;
  upper: number;
}

/** An estimate that the data do not give is left out. */
export interface CoreFigures {
  expectancies: (CoreEstimate | undefined)[];
  ratio?: CoreEstimate;
  rate?: CoreEstimate;
}

export interface CoreRegions {
  whole: CoreFigures;
  regions: {
    smoothed: CoreFigures;
    direct: CoreFigures;
    deaths: number;
    expected: number;
    futureGaps?: FlatGrid;
    futureErrors?: FlatGrid;
  }[];
  converged: boolean;
}
