import type { Warning } from '../../common/warning.ts';
import type { Sex } from '../../data/table.ts';
import type { RegionsSpec } from './spec.ts';
import type { StandardName } from './standard-populations.ts';

export const REGIONS_VERSION = 1;

/** Life expectancy at birth and at 65, actual over expected deaths, and the rate per 100,000. */
export const REGION_MEASURES = ['e0', 'e65', 'ratio', 'rate'] as const;
export type RegionMeasure = (typeof REGION_MEASURES)[number];

export interface Estimate {
  value: number;
  lower: number;
  upper: number;
}

export interface RegionFigure extends Estimate {
  /** Whether the interval lies wholly above or below the whole's value. */
  verdict: 'higher' | 'lower' | 'unclear';
  /** 1 is the region with the lightest mortality. */
  rank: number;
  /** From the region's own counts in these years alone. Absent where they give none. */
  direct?: Estimate;
}

export interface ForecastYear {
  year: number;
  e0?: Estimate;
  e65?: Estimate;
}

export interface Region {
  id: string;
  name: string;
  /** The mean population. */
  people: number;
  deaths: number;
  /** The deaths that the whole's rates would give. */
  expected: number;
  figures: Partial<Record<RegionMeasure, RegionFigure>>;
  forecast?: ForecastYear[];
}

export interface Regions {
  version: typeof REGIONS_VERSION;
  spec: RegionsSpec;
  sex?: Sex;
  /** The first and last of the pooled years. Absent where the files have no years. */
  years?: [number, number];
  /** The first age of each group. The last is open. */
  ages: number[];
  level: number;
  standard: StandardName;
  /** Those that these ages and deaths allow. */
  measures: RegionMeasure[];
  whole: {
    name: string;
    /** Direct estimates. */
    figures: Partial<Record<RegionMeasure, Estimate>>;
    forecast?: ForecastYear[];
  };
  /** In the files' order. */
  regions: Region[];
  warnings: string[];
  codedWarnings: Warning[];
}
