// The fields are explained in `cpp/forecast/path_values.h`.
import type { FlatGrid } from '../grids.ts';
import type { PathModel } from './paths.ts';

export interface LifeQuestion {
  measure: 'expectancy' | 'annuity' | 'survival';
  first: number;
  years: number[];
  from: number;
  ending: 'nothing' | 'last-is-open' | 'open-group' | 'kannisto';
  openRatio?: number;
  curveFrom?: number;
  interest?: number;
}

export interface LifeQuestions {
  paths?: PathModel;
  past: FlatGrid;
  sex?: 'total' | 'female' | 'male';
  questions: LifeQuestion[];
  count: number;
  probabilities: number[];
}
