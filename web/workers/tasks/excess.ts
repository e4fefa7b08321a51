// The fields are explained in `cpp/excess/excess.h`.
import type { CoreAxis, CoreTable, FlatGrid } from '../grids.ts';
import type { Span } from './episodes.ts';

type Baseline = 'forecast' | 'line' | 'rates' | 'mean';

export interface ExcessPart {
  table: CoreTable;
  sex?: 'total' | 'female' | 'male';
}

export interface ExcessOptions {
  years: Span;
  ages: Span;
  lastAgeIsOpen: boolean;
  groups?: number[];
  baseline?: Baseline;
  window: number;
  episodes: Span[];
  mayLookAhead?: boolean;
}

export interface CoreCount {
  sums: Record<'deaths' | 'exposures' | 'expected' | 'lower' | 'upper', FlatGrid>;
  observedLife: number[];
  expectedLife: number[];
  hardestHit: { ages: Span; excessShare: number };
  yearlyDeaths: number[];
  yearlyExpected: number[];
}

export interface CoreExcess {
  baseline: Baseline;
  calendar: CoreAxis;
  learned: number[];
  counted: number[];
  incomplete: number[];
  count: CoreCount;
}
