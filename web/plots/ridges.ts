import type { Axis, Curves, Series } from '../charts/chart.ts';
import { numbersOf } from '../charts/numbers.ts';
import { percentOf } from '../common/format.ts';
import { normalMultiplier } from '../common/normal.ts';
import { calendarSpan } from '../editing/episode-lists.ts';
import type { Result } from '../engine/result.ts';
import type { Ridge, RidgeKind } from '../measures/ridges.ts';
import type { ScreenedLine } from '../models/job.ts';
import { midpoints } from '../results/cells.ts';
import { captionOf, levelLabel } from '../results/labels.ts';
import { yearSpans } from './episodes.ts';

/** The level at which RESPECT screens. */
const SCREENING_LEVEL = 0.05;
/** Smaller p-values are drawn here, or one war would flatten all the rest. */
const SMALLEST_P = 1e-10;

const LINE_AXES: Record<RidgeKind, Axis> = {
  period: { title: 'Year', kind: 'whole' },
  cohort: { title: 'Year of birth', kind: 'whole' },
};
const PLURALS = { period: 'years', cohort: 'cohorts' };

/** The effect of chosen years or cohorts over age, with bands where the model has them. */
export function ridgeCurves(result: Result, kind: RidgeKind, ridges: Ridge[]): Curves {
  const ages = midpoints(result.ages, result.ageWidths);
  const errors = result.componentSe?.[kind];
  const multiplier = normalMultiplier(result.spec.level ?? 0.95);
  const series = ridges.map(({ label, cells }): Series => {
    const percents = (spread: number): number[] =>
      cells.map(({ ageIndex: i, yearIndex: j }) =>
        percentOf((result[kind]?.[i][j] ?? 0) + spread * (errors?.[i][j] ?? 0)),
      );
    const band = errors && { lower: percents(-multiplier), upper: percents(multiplier) };
    return { name: label, x: cells.map(({ ageIndex }) => ages[ageIndex]), y: percents(0), ...band };
  });
  return {
    title: `Chosen ${PLURALS[kind]} over age`,
    note: `The change in the death rate${errors ? `, with ${levelLabel(result)} bands` : ''}.`,
    caption: captionOf(result),
    x: { title: 'Age', kind: 'whole' },
    y: { title: 'Effect on the rate', kind: 'percent', withZero: true },
    series,
    legend: true,
  };
}

export function inverseScalingPlot(result: Result): Curves | undefined {
  if (!result.inverseScaling) return undefined;
  const { years, factors } = result.inverseScaling;
  return {
    title: 'Inverse scaling factors',
    note: 'How freely each year may depart from the surface, next to the largest shock.',
    caption: captionOf(result),
    x: LINE_AXES.period,
    y: { title: 'λ shock / year’s λ' },
    series: [{ name: 'Inverse scaling factor', style: 'bars', x: years, y: factors }],
  };
}

/** Bars in the colours of the diverging scale: warm above zero and cool below. */
export function signedBars([above, below]: [string, string], x: number[], y: number[]): Series[] {
  return [
    { name: above, style: 'bars', colour: 'higher', x, y: y.map((v) => (v >= 0 ? v : null)) },
    { name: below, style: 'bars', colour: 'lower', x, y: y.map((v) => (v < 0 ? v : null)) },
  ];
}

export function excessDeathsPlot(result: Result, ridges: Ridge[]): Curves {
  const inOrder = ridges.toSorted((a, b) => a.line - b.line);
  const [x, y] = [inOrder.map(({ line }) => line), inOrder.map((one) => one.excessDeaths ?? 0)];
  return {
    title: 'Excess deaths by year',
    note: 'Fitted deaths at the selected ages, less those without the year’s shock.',
    caption: captionOf(result),
    x: LINE_AXES.period,
    y: { title: 'Deaths' },
    series: signedBars(['More deaths', 'Fewer deaths'], x, y),
    spans: yearSpans(result, ...calendarSpan(result)),
    legend: false,
  };
}

/** RESPECT's two tests on each line. A line that fails either one gets a ridge. */
export function screeningPlot(result: Result, kind: RidgeKind): Curves | undefined {
  const lines = result.screening?.[`${kind}s`];
  if (!lines?.length) return undefined;
  const x = lines.map(({ line }) => line);
  const pValues = (test: keyof ScreenedLine & `${string}P`): Series['y'] =>
    lines.map((line) => line[test]);
  return pValuePlot(result, kind, {
    title: `Screening of ${PLURALS[kind]}`,
    note: 'A p-value past the dashed line, in either test, earns a ridge.',
    series: [
      { name: 'Mean of residuals', style: 'points', x, y: pValues('meanP') },
      { name: 'Serial correlation', style: 'hollow', x, y: pValues('serialP') },
      {
        name: '5% level',
        style: 'dashed',
        colour: 'muted',
        x,
        y: x.map(() => SCREENING_LEVEL),
      },
    ],
  });
}

/** The ridge model's test of each line against noise. */
export function ridgeTestPlot(result: Result, kind: RidgeKind): Curves | undefined {
  const tests = result.ridgeTests?.[`${kind}s`];
  if (!tests?.length) return undefined;
  const x = tests.map(({ line }) => line);
  const where = (wanted: boolean): Series['y'] =>
    tests.map(({ standsOut, pValue }) => (standsOut === wanted ? pValue : null));
  return pValuePlot(result, kind, {
    title: `Which ${PLURALS[kind]} stand out from noise`,
    note: 'The higher the point, the less likely it is that chance alone made the ridge.',
    series: [
      { name: 'Stands out', style: 'points', colour: 1, x, y: where(true) },
      { name: 'Could be noise', style: 'hollow', colour: 'points', x, y: where(false) },
    ],
  });
}

function pValuePlot(
  result: Result,
  kind: RidgeKind,
  words: { title: string; note: string; series: Series[] },
): Curves {
  const drawn = words.series.map((one) => ({
    ...one,
    y: one.y.map((p) => (p === null ? null : Math.max(p, SMALLEST_P))),
  }));
  const smallest = Math.min(0.001, ...drawn.flatMap(({ y }) => y.map((p) => p ?? 1)));
  const chart: Curves = {
    ...words,
    caption: captionOf(result),
    x: LINE_AXES[kind],
    y: { title: 'p-value', kind: 'log', range: [1.6, smallest / 2] },
  };
  const note = smallest > SMALLEST_P ? words.note : `${words.note} The axis stops at 10⁻¹⁰.`;
  return { ...chart, note, series: drawn, table: () => numbersOf(chart) };
}
