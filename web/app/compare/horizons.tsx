import type { JSX } from 'preact';
import { listOf } from '../../common/wording.ts';
import { heldEpisodesNote } from '../../compare/remarks.ts';
import type { Comparison, ForecastScores } from '../../compare/result.ts';
import { type Chart, lineChart, type Series } from '../../plots/chart.ts';
import type { Plot } from '../../plots/plot.ts';
import type { PlotTheme } from '../../plots/theme.ts';
import { Figure, usePlot } from '../views/figure/figure.tsx';

const IDS = { error: 'backtest-error', coverage: 'backtest-coverage' };

export function isHorizonFigure(id: string): boolean {
  return Object.values(IDS).includes(id);
}

function horizonPlots(comparison: Comparison, theme: PlotTheme): Plot[] {
  const { spec, data, methods, backtest } = comparison;
  const curves = (score: (scores: ForecastScores) => number | undefined): Series[] =>
    methods.flatMap(({ label, backtest: { byHorizon = [] } = {} }, k) => {
      const y = byHorizon.map((scores) => 100 * (score(scores) ?? Number.NaN));
      const colour = theme.series[k % theme.series.length];
      const style = k < theme.series.length ? 'line' : 'dashed';
      return y.length > 0
        ? { name: label, colour, style, x: byHorizon.map(({ horizon }) => horizon), y }
        : [];
    });
  const [errors, coverages] = [curves(({ mae }) => mae), curves(({ coverage }) => coverage)];
  if (!backtest || errors.length === 0) return [];
  const level = Number((100 * spec.backtest.level).toFixed(2));
  const { x } = errors[0];
  const shared: Pick<Chart, 'caption' | 'x' | 'legend'> = {
    caption: `Data: ${data}. Forecasts from ${listOf(backtest.origins.map(String))}.`,
    x: { title: 'Years ahead', kind: 'whole' },
    legend: true,
  };
  const promised: Series = {
    name: 'Promised',
    style: 'dotted',
    colour: theme.text,
    x,
    y: x.map(() => level),
    legend: false,
  };
  const charts: Chart[] = [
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
  return charts.map((chart) => lineChart(chart, theme));
}

/** The back-test, by how far ahead each forecast looked. */
export function Horizons({ comparison }: { comparison: Comparison }): JSX.Element | null {
  const finished = comparison.methods.filter(({ backtest }) => backtest).length;
  const [error, coverage] = usePlot(
    (theme) => horizonPlots(comparison, theme),
    [comparison.backtest, finished],
  );
  if (!error) return null;
  return (
    <div class="figure-grid">
      <Figure id={IDS.error} size="tall" plot={error} />
      <Figure id={IDS.coverage} size="tall" plot={coverage} />
    </div>
  );
}
