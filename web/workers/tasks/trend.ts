// The fields are explained in `cpp/forecast/trend.h` and `history.h`.
import type { Warning } from '../../common/warning.ts';
import type { Vintage } from '../../data/standard/standard.ts';
import type { CoreTable, FlatGrid } from '../grids.ts';
import type { Span } from './episodes.ts';
import type { PathModel } from './paths.ts';

export interface FittedTable {
  table: CoreTable;
  smooth: FlatGrid;
  period?: FlatGrid;
  cohort?: FlatGrid;
  episodes?: Span[];
}

export interface SharedTrend {
  recent: number[];
  longTerm: number;
}

export interface TrendOptions {
  lookBack?: number;
  longTermRate?: number;
  convergenceYears?: number;
  persistence?: { share?: number; years?: number };
  futureEpisodes?: boolean;
  seed?: number;
  sharedTrend?: SharedTrend;
  standard?: Vintage[];
  lastAgeIsOpen?: boolean;
}

export interface TrendForecast {
  grids: Record<'smooth' | 'period' | 'cohort' | 'se' | 'smoothSe', FlatGrid>;
  paths: PathModel;
  trend: { origin: number; longTermRate: number; convergenceYears: number };
  standing?: { ratio: number; ownPace: number; standardPace: number; logRates: FlatGrid };
  warnings: Warning[];
}
