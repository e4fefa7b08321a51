// A layer is one grid of a result with the words and the scale that go with it. Lexis maps and 3D
// surfaces draw any layer.

import type { Colouring, Range } from '../charts/chart.ts';
import { quantiles, symmetricRange } from '../charts/ranges.ts';
import { capitalised } from '../common/format.ts';
import { type Grid, makeGrid } from '../data/table.ts';
import { residualsOf } from '../engine/residuals.ts';
import type { Result } from '../engine/result.ts';
import type { ResidualType } from '../engine/spec.ts';
import { type ImprovementChoice, improvements } from '../measures/improvements.ts';
import { logRatios } from '../measures/ratios.ts';
import { type Ridge, type RidgeKind, rankedRidges } from '../measures/ridges.ts';
import { modelOf } from '../models/registry.ts';
import { cellStatus, observedRate, type RateSource } from '../results/cells.ts';
import { captionOf, populationLabel } from '../results/labels.ts';

export interface Layer extends Colouring {
  title: string;
  note?: string;
  /** By default it names the result that the layer is drawn on. */
  caption?: string;
  /** What one value is called. */
  label: string;
  values: Grid;
  /** Lines to name on the map, most important first. */
  named?: { kind: RidgeKind; ridges: Ridge[] };
  /** Cells to hatch, such as those within the noise. */
  marked?: { name: string; holds(ageIndex: number, yearIndex: number): boolean };
}

/** Observed, fitted and smooth rates are one quantity. Shocks and ridges are two. */
export function layerColouring({ unit, range, peaked, label, quantity }: Layer): Colouring {
  return {
    unit,
    range,
    peaked,
    quantity: quantity ?? (unit === 'rate' ? unit : label.toLowerCase()),
  };
}

/** Leaves out the cells that no data support, where a fit may stray far. */
function supportedAt(result: Result, grid: Grid, i: number, j: number): number | null {
  return cellStatus(result, i, j) === 'missing' ? null : grid[i][j];
}

function supported(result: Result, grid: Grid): Grid {
  return makeGrid(result, (i, j) => supportedAt(result, grid, i, j));
}

const RATE_NOTES: Record<RateSource, string> = {
  observed: 'Deaths per person-year, as in the data.',
  fitted: 'Deaths per person-year, as the model sees them.',
  smooth: 'Deaths per person-year, without shocks or ridges.',
};

/** The three sources share it, so that a colour means the same rate in each. */
function rateRange(result: Result): Range {
  const grid = supported(result, result.fitted);
  const span = (from: number, to?: number): Range | undefined =>
    quantiles(
      grid.map((row) => row.slice(from, to)),
      [0.002, 0.998],
    );
  const [low, high] = span(0, result.observedYears) ?? [-9, 0];
  const ahead = span(result.observedYears) ?? [low, high];
  // A forecast that runs wild must not take all the colours from the data.
  return [
    Math.min(low, Math.max(ahead[0], low - Math.LN10)),
    Math.max(high, Math.min(ahead[1], high + Math.LN2)),
  ];
}

export function rateLayer(result: Result, source: RateSource): Layer {
  const values =
    source === 'observed'
      ? makeGrid(result, (i, j) =>
          observedRate(result, i, j) === 0 ? -Infinity : result.observed[i][j],
        )
      : result[source];
  return {
    title: `${capitalised(source)} death rates`,
    note: RATE_NOTES[source],
    label: `${capitalised(source)} rate`,
    unit: 'rate',
    values,
    range: rateRange(result),
    ...(source !== 'smooth' && {
      named: { kind: 'period', ridges: notableRidges(result, 'period') },
    }),
  };
}

/** The lines worth naming: those that the model vouches for, unless a much larger one dwarfs them. */
export function notableRidges(result: Result, kind: RidgeKind): Ridge[] {
  const ranked = rankedRidges(result, kind).filter(({ standsOut }) => standsOut !== false);
  return ranked.filter(({ size }) => size > 0.2 * ranked[0].size).slice(0, 12);
}

export function ridgeLayer(result: Result, kind: RidgeKind): Layer {
  const values = result[kind] ?? makeGrid(result, () => null);
  if (kind === 'cohort' && result.terms) {
    const [label, note] = [
      'Cohort term',
      'What each year of birth adds. Read its sharp turns only.',
    ];
    const range = symmetricRange(supported(result, values), 0.98);
    return { title: label, note, label, unit: 'effect', values, range };
  }
  const ranked = rankedRidges(result, kind);
  // Ridges are few, so a quantile of all cells would be near zero.
  const largest = ranked
    .slice(0, 3)
    .map(({ cells }) =>
      cells.map(({ ageIndex: i, yearIndex: j }) => supportedAt(result, values, i, j)),
    );
  // A cohort's curve can run far out at its oldest ages, where few are left to hold it.
  const share = kind === 'cohort' ? 0.9 : 1;
  const isShock = kind === 'period' && modelOf(result.spec).gives.period === 'shock';
  const label = isShock ? 'Shock' : `${capitalised(kind)} ridge`;
  return {
    title: isShock ? 'Period shocks' : `${label}s`,
    note: `How far each ${kind === 'period' ? 'year' : 'cohort'} departs from the surface.`,
    label,
    unit: 'effect',
    values,
    range: symmetricRange(largest, share),
    peaked: true,
    quantity: kind,
    named: { kind, ridges: notableRidges(result, kind) },
  };
}

/** Observed over fitted rates, which is the residual that completes the decomposition. */
export function remainderLayer(result: Result): Layer {
  const { observed, fitted } = result;
  const values = makeGrid(result, (i, j) => {
    const [seen, expected] = [observed[i][j], fitted[i][j]];
    return seen === null || expected === null ? null : seen - expected;
  });
  return {
    title: 'Residuals',
    note: 'How far the data lie from the fit.',
    label: 'Residual',
    unit: 'effect',
    values,
    range: symmetricRange(values, 0.97),
  };
}

export function residualLayer(result: Result, type?: ResidualType): Layer {
  if (!modelOf(result.spec).gives.likelihood) return remainderLayer(result);
  const own = result.spec.residuals ?? 'deviance';
  const values = !type || type === own ? result.residuals : residualsOf(result, type);
  const label = `${capitalised(type ?? own)} residual`;
  return {
    title: `${label}s`,
    note: 'What the model leaves. Stripes are shocks or ridges that it misses.',
    label,
    unit: 'number',
    values,
    range: symmetricRange(values, 0.995),
  };
}

export function improvementLayer(result: Result, choice: ImprovementChoice): Layer {
  const values = improvements(result, choice);
  const hasCohortRidges = result.cohort && !result.terms;
  const ridges = hasCohortRidges ? 'ridges' : 'shocks';
  const proviso =
    result.period || hasCohortRidges ? `, ${choice.ridges ? 'with' : 'without'} ${ridges}` : '';
  const step = result.layout === 'period' ? 'year' : 'cohort';
  return {
    title: `${choice.smoothed ? 'Smoothed' : 'Raw'} mortality improvement${proviso}`,
    note: `The fall in each age’s rate from one ${step} to the next. Positive is better.`,
    label: 'Improvement',
    unit: 'improvement',
    values,
    range: symmetricRange(supported(result, values), choice.smoothed ? 0.96 : 0.9),
  };
}

export function ratioLayer(result: Result, other: Result, source: RateSource): Layer {
  const values = logRatios(result, other, source);
  return {
    title: `Ratio of ${source} rates`,
    note: `${populationLabel(result)} over ${populationLabel(other)}.`,
    caption: captionOf(result, other),
    label: 'Ratio',
    unit: 'ratio',
    values,
    range: symmetricRange(supported(result, values), 0.99),
  };
}
