import type { ComponentType } from 'preact';
import { lazy } from 'preact/compat';
import { isUndated } from '../../data/table.ts';
import type { Result } from '../../engine/result.ts';
import { isCurve, isGraduation } from '../../results/cells.ts';
import { Overview } from './overview.tsx';
import './views.css';

/** The tabs, and the question that each one's views answer. */
export const QUESTIONS = {
  Overview: 'What stands out?',
  Rates: 'How high is mortality, at what age and when?',
  Shocks: 'Which years and cohorts break the trend?',
  'Excess deaths': 'How many more died than were expected to?',
  Trend: 'How fast is mortality falling?',
  Forecast: 'What lies ahead?',
  Diagnostics: 'Does the model fit?',
};

export interface ViewEntry {
  /** Links hold it, so it must stay as it is. */
  id: string;
  tab: keyof typeof QUESTIONS;
  /** Its name among the views of its tab. */
  label: string;
  /** One sentence on what it shows. */
  help: string;
  /** Whether the table's shape allows the view. One that needs another model says so itself. */
  applies?(result: Result): boolean;
  View: ComponentType<{ result: Result }>;
}

/** All but the first view load on demand, as one file, so that the first plot need not wait. */
function later(name: keyof typeof import('./later.ts')): ViewEntry['View'] {
  return lazy(async () => (await import('./later.ts'))[name]);
}

const isSurface = (result: Result): boolean => !isCurve(result);

export const VIEWS: ViewEntry[] = [
  {
    id: 'overview',
    tab: 'Overview',
    label: 'Overview',
    help: 'The findings, the rates and what departs from them.',
    applies: (result) => !isGraduation(result),
    View: Overview,
  },
  {
    id: 'graduation',
    tab: 'Overview',
    label: 'Graduation',
    help: 'The curve over age, actual over expected deaths, and the tests of a graduation.',
    applies: isGraduation,
    View: later('Graduation'),
  },
  {
    id: 'reference',
    tab: 'Overview',
    label: 'Against the reference',
    help: 'The ratio to the reference by age and year, and actual over expected deaths.',
    applies: ({ reference }) => Boolean(reference),
    View: later('Reference'),
  },
  {
    id: 'slices',
    tab: 'Rates',
    label: 'Slices',
    help: 'The rates along one age, one year or one cohort.',
    applies: isSurface,
    View: later('Slices'),
  },
  {
    id: '3d',
    tab: 'Rates',
    label: '3D',
    help: 'The rates as a surface that you can turn.',
    applies: isSurface,
    View: later('Solid'),
  },
  // One period has no trend, so nobody would look for its life table there.
  {
    id: 'life',
    tab: 'Rates',
    label: 'Life table',
    help: 'Life expectancy, an annuity’s value, and the life table that they come from.',
    applies: isGraduation,
    View: later('Life'),
  },
  {
    id: 'ratio',
    tab: 'Rates',
    label: 'Ratio',
    help: 'These rates over those of the other sex or another population.',
    View: later('Ratio'),
  },
  {
    id: 'gap',
    tab: 'Rates',
    label: 'Gap in life expectancy',
    help: 'The ages at which two populations, sexes or years come to differ.',
    applies: ({ ages }) => ages.length > 1,
    View: later('GapView'),
  },
  {
    id: 'shocks',
    tab: 'Shocks',
    label: 'Ranking',
    help: 'The years and cohorts that stand out most, and the ages that they hit.',
    applies: isSurface,
    View: later('Shocks'),
  },
  {
    id: 'decomposition',
    tab: 'Shocks',
    label: 'Decomposition',
    help: 'The table as a sum: smooth surface, years, cohorts and what is left.',
    applies: isSurface,
    View: later('Decomposition'),
  },
  {
    id: 'excess',
    tab: 'Excess deaths',
    label: 'Excess deaths',
    help: 'The deaths of any years against those expected, by year, sex and age.',
    applies: (result) => Boolean(result.deaths && result.exposures) && !isUndated(result),
    View: later('ExcessView'),
  },
  {
    id: 'terms',
    tab: 'Trend',
    label: 'Terms',
    help: 'The level, loadings, indices and cohort term of a classical model.',
    applies: ({ terms }) => Boolean(terms),
    View: later('TermsView'),
  },
  {
    id: 'improvement',
    tab: 'Trend',
    label: 'Improvement',
    help: 'The yearly fall of the rates, by age and year.',
    applies: ({ years }) => years.length > 1,
    View: later('Improvement'),
  },
  {
    id: 'life',
    tab: 'Trend',
    label: 'Life tables',
    help: 'Life expectancy, and the life tables that it comes from.',
    applies: isSurface,
    View: later('Life'),
  },
  {
    id: 'forecast',
    tab: 'Forecast',
    label: 'Forecast',
    help: 'Life expectancy and rates in the years to come.',
    applies: isSurface,
    View: later('Forecast'),
  },
  {
    id: 'diagnostics',
    tab: 'Diagnostics',
    label: 'Diagnostics',
    help: 'The residuals and the statistics of the fit.',
    View: later('Diagnostics'),
  },
];
