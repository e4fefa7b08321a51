// Every figure that the command line can write, by name: a list for each kind of answer.

import type { Chart } from '../charts/chart.ts';
import { inputError } from '../common/errors.ts';
import type { Comparison } from '../compare/result.ts';
import type { Excess } from '../engine/excess/types.ts';
import type { Result } from '../engine/result.ts';
import { graduationOf } from '../measures/graduation.ts';
import { rankedRidges } from '../measures/ridges.ts';
import { isCurve } from '../results/cells.ts';
import { horizonPlots } from './backtest.ts';
import {
  chosenAge,
  chosenColumn,
  chosenCurves,
  chosenExpectancy,
  chosenFan,
  chosenSlice,
  criterionOf,
  type FigureChoice,
  ifForecast,
} from './chosen.ts';
import { secondDifferencePlot } from './diagnostics.ts';
import { baselinesPlot, cumulatedExcessPlot, excessByAgePlot } from './excess.ts';
import { forecastByAgePlot, forecastPlot, forecastSlopePlot } from './forecast.ts';
import { actualOverExpectedPlot } from './graduation.ts';
import { improvementLayer, rateLayer, residualLayer, ridgeLayer } from './layers.ts';
import { lexisMap } from './lexis-map.ts';
import { yearsLostPlot } from './life.ts';
import { ratioPlot, referenceLayer } from './reference.ts';
import { excessDeathsPlot, inverseScalingPlot, ridgeTestPlot, screeningPlot } from './ridges.ts';
import { singleAgesPlot } from './single.ts';
import { surface3d } from './surface-3d.ts';
import { cohortTermPlot, indexPlot, levelPlot, loadingPlot } from './terms.ts';

type Made = Chart | undefined | false;

/** What it shows, and how it is made. It makes nothing where the subject lacks what it shows. */
export type NamedFigure<Subject> = [
  shows: string,
  make: (subject: Subject, choice: FigureChoice) => Made | Promise<Made>,
];

/** The first is the one that is drawn unless another is named. */
export type FigureList<Subject> = Record<string, NamedFigure<Subject>>;

function each<Key extends string | number>(
  prefix: string,
  keys: readonly Key[],
  figure: (key: Key) => NamedFigure<Result>,
): FigureList<Result> {
  return Object.fromEntries(keys.map((key) => [`${prefix}-${key}`, figure(key)]));
}

const KINDS = ['period', 'cohort'] as const;
const DIRECTIONS = { xx: 'ages', xt: 'ages and years', tt: 'years' };

export const EXCESS_FIGURES: FigureList<Excess> = {
  excess: ['Observed deaths, and those that each baseline expects', baselinesPlot],
  'excess-cumulated': ['Excess deaths by year, and cumulated', cumulatedExcessPlot],
  'excess-by-age': ['Excess deaths by age group, in per cent', excessByAgePlot],
};

const OF_EXCESS: FigureList<Result> = Object.fromEntries(
  Object.entries(EXCESS_FIGURES).map(([name, [shows, make]]) => [
    name,
    [`${shows}, with --excess`, ({ excess }, choice) => excess && make(excess, choice)],
  ]),
);

export const RESULT_FIGURES: FigureList<Result> = {
  rates: [
    'A map of the death rates',
    (fit, { rates = 'fitted' }) => lexisMap(fit, rateLayer(fit, rates)),
  ],
  'rates-3d': [
    'The death rates as a surface',
    (fit, { rates = 'fitted' }) => !isCurve(fit) && surface3d(fit, rateLayer(fit, rates)),
  ],
  ...each('ridges', KINDS, (kind) => [
    `A map of the ${kind} shocks or ridges`,
    (fit) => fit[kind] && lexisMap(fit, ridgeLayer(fit, kind)),
  ]),
  ...each('ridges-3d', KINDS, (kind) => [
    `The ${kind} shocks or ridges as a surface`,
    (fit) => fit[kind] && !isCurve(fit) && surface3d(fit, ridgeLayer(fit, kind)),
  ]),
  ...each('curves', KINDS, (kind) => [
    `The largest ${kind} ridges over age, or those of the years chosen`,
    (fit, choice) => chosenCurves(fit, kind, choice),
  ]),
  ...each('tests', KINDS, (kind) => [
    `The p-values of the ${kind} ridges`,
    (fit) => screeningPlot(fit, kind) ?? ridgeTestPlot(fit, kind),
  ]),
  'shock-deaths': [
    'The deaths that each year’s shock added',
    (fit) => fit.period && fit.exposures && excessDeathsPlot(fit, rankedRidges(fit, 'period')),
  ],
  ...OF_EXCESS,
  'inverse-scaling': ['The shock model’s inverse scaling factors', inverseScalingPlot],
  improvement: [
    'A map of the yearly improvement',
    (fit, { rates = 'smooth' }) =>
      fit.years.length > 1 &&
      lexisMap(
        fit,
        improvementLayer(fit, { smoothed: rates !== 'observed', ridges: rates !== 'smooth' }),
      ),
  ],
  residuals: ['A map of the residuals', (fit) => lexisMap(fit, residualLayer(fit))],
  ...each('slice', ['age', 'year', 'cohort'] as const, (kind) => [
    `The data and the fit of one ${kind}`,
    (fit, choice) => chosenSlice(fit, kind, choice),
  ]),
  'single-ages': [
    'One year’s groups, and the single ages estimated from them',
    (fit, choice) => singleAgesPlot(fit, chosenColumn(fit, choice)),
  ],
  'life-expectancy': ['Life expectancy over time', chosenExpectancy],
  'years-lost': [
    'The years of life that each shock cost',
    (fit, choice) => yearsLostPlot(fit, chosenAge(fit, choice, 0)),
  ],
  ...each('forecast', ['expectancy', 'annuity', 'survival'] as const, (measure) => [
    `The forecast’s fan of ${measure === 'expectancy' ? 'life expectancy' : `${measure} values`}`,
    (fit, choice) => chosenFan(fit, measure, choice),
  ]),
  'forecast-rate': [
    'The forecast of one age’s rate',
    ifForecast((all, choice) => forecastPlot(all, chosenAge(all.main, choice))),
  ],
  'forecast-improvement': [
    'The forecast of one age’s improvement',
    ifForecast((all, choice) => forecastSlopePlot(all, chosenAge(all.main, choice))),
  ],
  'forecast-by-age': [
    'The rates of one forecast year',
    ifForecast((all, choice) => {
      const { years } = all.main;
      return forecastByAgePlot(all, years[chosenColumn(all.main, choice, years.length - 1)]);
    }),
  ],
  ratio: [
    'A map of the ratio to the reference',
    (fit) => fit.reference && lexisMap(fit, referenceLayer(fit)),
  ],
  'ratio-by-age': [
    'The ratio to the reference in one year',
    (fit, choice) => fit.reference && ratioPlot(fit, 'age', chosenColumn(fit, choice)),
  ],
  'ratio-by-year': [
    'The ratio to the reference at one age',
    (fit, choice) =>
      fit.reference && ratioPlot(fit, 'year', fit.ages.indexOf(chosenAge(fit, choice))),
  ],
  'actual-expected': [
    'Actual over expected deaths, in a table of one year',
    (fit) => {
      const graduation = graduationOf(fit);
      return !!graduation?.groups.length && actualOverExpectedPlot(fit, graduation);
    },
  ],
  level: ['A classical model’s a(x)', (fit) => fit.terms?.level && levelPlot(fit, fit.terms)],
  ...each('loading', [1, 2, 3], (n) => [
    `A classical model’s loading ${n}`,
    (fit) => fit.terms?.loadings[n - 1] && loadingPlot(fit, fit.terms, n - 1),
  ]),
  ...each('index', [1, 2, 3], (n) => [
    `A classical model’s index ${n}`,
    (fit) => fit.terms?.indices[n - 1] && indexPlot(fit, fit.terms, n - 1),
  ]),
  'cohort-term': [
    'A classical model’s cohort term',
    (fit) => fit.terms?.cohort && cohortTermPlot(fit, fit.terms.cohort, fit.terms.errors.cohort),
  ],
  ...each('criterion', ['age', 'year', 'shock'], (parameter) => [
    `The criterion against λ ${parameter}`,
    (fit, choice) => criterionOf(fit, parameter, choice),
  ]),
  ...each('differences', ['xx', 'xt', 'tt'] as const, (direction) => [
    `Second differences over ${DIRECTIONS[direction]}`,
    (fit) => secondDifferencePlot(fit, direction),
  ]),
};

export const COMPARISON_FIGURES: FigureList<Comparison> = {
  'backtest-error': ['The back-test’s error by horizon', (all) => horizonPlots(all)[0]],
  'backtest-coverage': ['The back-test’s coverage by horizon', (all) => horizonPlots(all)[1]],
};

export async function figureNamed<Subject>(
  list: FigureList<Subject>,
  name: string,
  subject: Subject,
  choice: FigureChoice,
): Promise<Chart> {
  const [shows, make] = list[name];
  const chart = await make(subject, choice);
  if (chart) return chart;
  throw inputError(
    `This analysis has nothing for the figure ${name} (${shows.charAt(0).toLowerCase()}${shows.slice(1)}). Choose another figure, or a model and options that give it.`,
  );
}
