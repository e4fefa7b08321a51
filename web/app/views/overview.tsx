import type { JSX } from 'preact';
import { lazy, Suspense } from 'preact/compat';
import { useMemo } from 'preact/hooks';
import * as z from 'zod';
import type { Result } from '../../engine/result.ts';
import type { RidgeKind } from '../../measures/ridges.ts';
import { rateLayer, ridgeLayer } from '../../plots/layers.ts';
import { hasRidges, isCurve, type LineKind, RATE_SOURCES } from '../../results/cells.ts';
import { levelLabel } from '../../results/labels.ts';
import { type Option, Segmented } from '../controls/index.ts';
import { plotTheme } from '../state/theme.ts';
import { viewOption } from '../state/view.ts';
import { LexisFigure } from './maps/lexis-figure.tsx';
import { pointedCell } from './maps/linked.ts';
import { MapBar } from './maps/map-bar.tsx';
import { bind, RATE_OPTIONS, RATES_HELP } from './options.ts';
import { ResidualFigure } from './residual-figure.tsx';
import { SliceFigure } from './slice-figure.tsx';

const Findings = lazy(async () => (await import('./findings.tsx')).Findings);

type Departure = RidgeKind | 'residuals';

const rates = viewOption('map', z.enum(RATE_SOURCES), 'fitted');
const departure = viewOption('beside', z.enum(['period', 'cohort', 'residuals']), 'period');

function RateMap({ result }: { result: Result }): JSX.Element {
  const layer = useMemo(() => rateLayer(result, rates.value), [result, rates.value]);
  const controls = (
    <Segmented label="Rates" help={RATES_HELP} options={RATE_OPTIONS} {...bind(rates)} />
  );
  return <LexisFigure id="surface" main result={result} layer={layer} controls={controls} />;
}

/** What stands out of the surface: the model's shocks or ridges, or else its residuals. */
function DepartureMap({ result }: { result: Result }): JSX.Element {
  const all: Option<Departure>[] = [
    { value: 'period', label: 'Years' },
    { value: 'cohort', label: 'Cohorts' },
    { value: 'residuals', label: 'Residuals' },
  ];
  const options = all.filter(({ value }) => value === 'residuals' || result[value]);
  const { value: shown } = options.find(({ value }) => value === departure.value) ?? options[0];
  const layer = useMemo(() => shown !== 'residuals' && ridgeLayer(result, shown), [result, shown]);
  const controls = options.length > 1 && (
    <Segmented
      label="Departures"
      help="What stands out of the smooth surface: single years, single cohorts, or what the model leaves unexplained."
      options={options}
      {...bind(departure)}
      value={shown}
    />
  );
  return layer ? (
    <LexisFigure id="departures" result={result} layer={layer} controls={controls} />
  ) : (
    <ResidualFigure id="departures" result={result} controls={controls} />
  );
}

function SliceKey({ result }: { result: Result }): JSX.Element {
  const { points, series, episode } = plotTheme.value;
  const band = result.lower ? `, with its ${levelLabel(result)} band` : '';
  const entries = [
    ['point', points, 'Observed'],
    ['line', series[0], `Fitted${band}`],
    ...(hasRidges(result) ? [['dashed', series[1], 'Smooth']] : []),
    ...(result.prediction ? [['dotted', series[2], 'Finer grid']] : []),
    ...(result.episodes?.length ? [['span', episode, 'Episode']] : []),
  ];
  return (
    <p class="slice-key">
      {entries.map(([look, color, name]) => (
        <span key={name}>
          <i class={look} style={{ color }} /> {name}
        </span>
      ))}
    </p>
  );
}

/** A component of its own, so that pointing renders nothing else again. */
function LinkedSlices({ result }: { result: Result }): JSX.Element {
  const cell = pointedCell(result);
  return (
    <div class="figure-row">
      {(['age', 'year', 'cohort'] as const).map((kind) => (
        <SliceFigure key={kind} id={`${kind}-slice`} size="short" {...{ result, kind, cell }} />
      ))}
    </div>
  );
}

function Curves({ result }: { result: Result }): JSX.Element {
  const column: LineKind = result.layout === 'period' ? 'year' : 'cohort';
  const kind = result.years.length === 1 ? column : 'age';
  const cell = { ageIndex: 0, yearIndex: 0 };
  return (
    <>
      <SliceFigure id="surface" main size="tall" {...{ result, kind, cell }} />
      <DepartureMap result={result} />
    </>
  );
}

function Figures({ result }: { result: Result }): JSX.Element {
  if (isCurve(result)) return <Curves result={result} />;
  return (
    <>
      <div class="figure-grid">
        <RateMap result={result} />
        <DepartureMap result={result} />
      </div>
      <MapBar result={result} />
      <LinkedSlices result={result} />
      <SliceKey result={result} />
    </>
  );
}

export function Overview({ result }: { result: Result }): JSX.Element {
  return (
    <>
      <Suspense fallback={<div class="card findings" />}>
        <Findings result={result} />
      </Suspense>
      <Figures result={result} />
    </>
  );
}
