// Excess deaths as a result holds them. Every interval is of 95%, and every range includes its ends.
import type { Sex } from '../../data/table.ts';
import type { Estimate } from '../../models/episodes.ts';
import type { BaselineKind } from './spec.ts';

type Range = [from: number, to: number];

/** `value`, `lower` and `upper` are the excess deaths. */
export interface ExcessFigures extends Estimate {
  deaths: number;
  expected: number;
  /** Person-years. */
  exposure: number;
  /** Of the expected deaths: 0.16 is 16%. Absent if none were expected. */
  share?: Estimate;
  /** For each 100,000 of the mean population, over all of the years. Absent if nobody was alive. */
  per100k?: Estimate;
}

export interface YearFigures extends ExcessFigures {
  /** Of this year and the counted years before it. */
  cumulative: ExcessFigures;
}

export interface ExcessYear extends YearFigures {
  /** One year, or a group of them. */
  years: Range;
  /** Period life expectancy over the counted ages. Absent where the year gives no life table. */
  lifeExpectancy?: { observed: number; expected: number; lost: number };
  byAge: (YearFigures & { ages: Range })[];
}

export interface SexExcess {
  sex?: Sex;
  total: ExcessFigures;
  byYear: ExcessYear[];
  byAge: (ExcessFigures & { ages: Range })[];
  hardestHit: { ages: Range; excessShare: number };
}

export interface Baseline {
  /** `rates` stands in for a forecast that has too few years to go on. */
  kind: BaselineKind;
  /** The first and the last year that it learns from. */
  years: Range;
  /** Such as "a straight line through the deaths of 2015–2019". */
  description: string;
}

export interface ComparedBaseline extends Baseline {
  /** The baseline that the spec would name. */
  name: BaselineKind;
  total: ExcessFigures;
  /** Over the years of `history`. */
  expected: (number | null)[];
}

/** Of the selected sex, against the chosen baseline. */
export interface Excess extends SexExcess {
  /** The user's text: never treat it as markup. */
  population: string;
  years: Range;
  ages: Range;
  /** The first age of the open group, if the counted ages include one. */
  openAge?: number;
  baseline: Baseline;
  /** Each sex that the files hold, the selected one included. */
  bySex: SexExcess[];
  /** Each baseline that the table has years for, the chosen one included. */
  baselines: ComparedBaseline[];
  /** The deaths of the counted years and of some before them. */
  history: { years: Range[]; deaths: (number | null)[] };
  /** Sentences on what may mislead in these numbers. */
  notes: string[];
}
