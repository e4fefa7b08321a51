import type { Curves, Series } from '../charts/chart.ts';
import { listOf } from '../common/wording.ts';
import { heldEpisodesNote } from '../compare/remarks.ts';
import type { Comparison, ForecastScores } from '../compare/result.ts';

/** The error and the coverage, by how far ahead each forecast looked. None without a back-test. */
export function horizonPlots(comparison: Comparison): Curves[] {
  const { spec, data, methods, backtest } = comparison;
  const curves = (score: (scores: ForecastScores) => number | undefined): Series[] =>
    methods.flatMap(({ label, backtest: { byHorizon = [] } = {} }, k) => {
      const y = byHorizon.map((scores) => 100 * (score(scores) ?? Number.NaN));
      return y.length > 0
        ? { name: label, colour: k, x: byHorizon.map(({ horizon }) => horizon), y }
        : [];
    });
  const [errors, coverages] = [curves(({ mae }) => mae), curves(({ coverage }) => coverage)];
  if (!backtest || errors.length === 0) return [];
  const level = Number((100 * spec.backtest.level).toFixed(2));
  const { x } = errors[0];
  const shared: Pick<Curves, 'caption' | 'x' | 'legend'> = {
    caption: `Data: ${data}. Forecasts from ${listOf(backtest.origins.map(String))}.`,
    x: { title: 'Years ahead', kind: 'whole' },
    legend: true,
  };
  const promised: Series = {
    name: 'Promised',
    style: 'dotted',
    colour: 'text',
    x,
    y: x.map(() => level),
    legend: false,
  };
  return [
    {
      ...shared,
      title: 'Forecast error by horizon',
      note: `The mean absolute error of the log rates, from ${listOf(backtest.origins.map(String))}. Lower is better.${heldEpisodesNote(comparison)}`,
      y: { title: 'MAE ×100', withZero: true },
      series: errors,
    },
    {
      ...shared,
      title: 'Coverage by horizon',
      note: `The share of rates inside their ${level}% intervals. Close to the dotted line is honest.`,
      y: { title: 'Inside the interval', kind: 'percent' },
      series: [...coverages, promised],
    },
  ];
}
