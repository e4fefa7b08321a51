// A comparison as tables of text, which the page and the command line both show.

import { fixed, signed } from '../common/format.ts';
import { listOf } from '../common/wording.ts';
import { FORECASTS } from '../forecasts/list.ts';
import { modelOf } from '../models/registry.ts';
import { spanLabel } from '../results/labels.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { heldEpisodesNote } from './remarks.ts';
import type { Comparison, HeldOutCells, MethodReport, Scores } from './result.ts';
import { standardErrorOfMean } from './scores.ts';
import { backtestMethod } from './steps.ts';

export interface ScoreTable {
  id: 'crossValidation' | 'backtest' | 'criteria';
  title: string;
  /** How the numbers were made, and how to read them. */
  explanation: string;
  columns: string[];
  /** A row has no cells while its method is still at work. */
  rows: { label: string; cells?: { text: string; best: boolean }[] }[];
  /** Why methods are absent. */
  remarks: string[];
}

interface Column {
  title: string;
  value(report: MethodReport): number | undefined;
  text(value: number, report: MethodReport): string;
  /** Whether the lowest value is marked as the best. */
  ranked?: boolean;
}

const scoreText = (value: number): string => fixed(value, value < 0.1 ? 3 : value < 1000 ? 2 : 0);
const hundredfold = (value: number): string => scoreText(100 * value);

function scoreColumns(part: 'crossValidation' | 'backtest'): Column[] {
  const column = (title: string, key: keyof Scores, text: Column['text']): Column => ({
    title,
    value: (report) => report[part]?.[key],
    text,
    ranked: true,
  });
  return [
    column('MSE ×100', 'mse', hundredfold),
    column('MAE ×100', 'mae', hundredfold),
    column('Mean deviance', 'deviance', scoreText),
  ];
}

/** The methods share their folds, so the standard error is that of a paired difference. */
function gapColumn(methods: MethodReport[]): Column {
  const maeOf = (report: MethodReport): number => report.crossValidation?.mae ?? Infinity;
  const best = methods.reduce((a, b) => (maeOf(b) < maeOf(a) ? b : a));
  const text = (gap: number, report: MethodReport): string => {
    if (report === best) return 'best';
    const gaps = (report.crossValidation?.byFold ?? []).flatMap(({ mae }, k) =>
      mae === undefined ? [] : [mae - (best.crossValidation?.byFold[k].mae ?? mae)],
    );
    const se = standardErrorOfMean(gaps);
    return `${signed(100 * gap, 2)}${gaps.length > 1 ? ` ± ${fixed(100 * se, 2)}` : ''}`;
  };
  const value = (report: MethodReport): number | undefined =>
    report.crossValidation?.mae === undefined ? undefined : maeOf(report) - maeOf(best);
  return { title: 'MAE above the best', value, text };
}

function remarksOn(reasons: [label: string, reason: string][]): string[] {
  return [...new Set(reasons.map(([, reason]) => reason))].map((reason) => {
    const labels = reasons.filter(([, other]) => other === reason).map(([label]) => label);
    return `${listOf(labels)}: ${reason}`;
  });
}

function tableOf(
  heading: Pick<ScoreTable, 'id' | 'title' | 'explanation'>,
  methods: MethodReport[],
  candidates: Column[],
): ScoreTable {
  const { id } = heading;
  const failureOf = ({ failures }: MethodReport): string | undefined =>
    id === 'criteria' ? undefined : failures[id];
  const fitted = methods.filter(({ failures }) => !failures.fit);
  const shown = fitted.filter((report) => !failureOf(report));
  const valuesOf = (column: Column): number[] => shown.flatMap((one) => column.value(one) ?? []);
  const started = shown.some((report) => report[id]);
  const columns = candidates.filter((column) => !started || valuesOf(column).length > 0);
  const cellsOf = (report: MethodReport): ScoreTable['rows'][number]['cells'] =>
    columns.map((column) => {
      const [value, all] = [column.value(report), valuesOf(column)];
      return {
        text: value === undefined || Number.isNaN(value) ? '–' : column.text(value, report),
        best: Boolean(column.ranked) && all.length > 1 && value === Math.min(...all),
      };
    });
  return {
    ...heading,
    columns: columns.map(({ title }) => title),
    rows: shown.map((report) => ({ label: report.label, cells: report[id] && cellsOf(report) })),
    remarks: remarksOn(
      fitted.flatMap((report): [string, string][] => {
        const reason = failureOf(report);
        return reason ? [[report.label, reason]] : [];
      }),
    ),
  };
}

function zeroNote({ zeroCells }: HeldOutCells): string {
  if (zeroCells === 0) return '';
  const cells = zeroCells === 1 ? 'the one cell' : `the ${fixed(zeroCells)} cells`;
  return ` MSE and MAE leave out ${cells} without deaths.`;
}

function crossValidationTable({ spec, methods }: Comparison, held: HeldOutCells): ScoreTable {
  const { folds, seed, tuning } = spec.crossValidation;
  const tuned =
    tuning === 'once'
      ? 'Parameters were tuned once, on all cells, which flatters the methods that tune many.'
      : 'Parameters were tuned again in each fold, without its cells.';
  const explanation = `Errors in the log rate of ${fixed(held.cells)} cells, each held out once, in ${folds} folds (seed ${seed}) that all methods share. ${tuned}${zeroNote(held)} ± is one standard error.`;
  return tableOf({ id: 'crossValidation', title: 'Cross-validation', explanation }, methods, [
    ...scoreColumns('crossValidation'),
    ...(methods.length > 1 ? [gapColumn(methods)] : []),
  ]);
}

const ALONE_COLUMNS: Column[] = [
  { title: 'MAE alone', value: ({ backtest }) => backtest?.alone?.mae, text: hundredfold },
  {
    title: 'Coverage alone',
    value: ({ backtest }) => backtest?.alone?.coverage,
    text: (share) => `${fixed(100 * share, 1)}%`,
  },
];

function backtestTable(
  comparison: Comparison,
  held: NonNullable<Comparison['backtest']>,
): ScoreTable {
  const { spec, methods } = comparison;
  const level = `${Number((100 * spec.backtest.level).toFixed(2))}%`;
  const from =
    held.origins.length > 1
      ? `up to ${spec.backtest.years} years ahead from ${listOf(held.origins.map(String))}`
      : `of ${spanLabel(...held.years)}`;
  const leans = methods.some(({ backtest }) => backtest?.alone);
  const alone = leans ? ' “Alone” is the same fit, forecast without the standard.' : '';
  const explanation = `Forecasts ${from} (${fixed(held.cells)} cells), fitted and tuned on the earlier years alone. Coverage is the share of observed rates inside ${level} intervals that allow for Poisson noise; width is their median, in log rate.${alone}${zeroNote(held)}${heldEpisodesNote(comparison)}`;
  return tableOf({ id: 'backtest', title: 'Forecast back-test', explanation }, methods, [
    ...scoreColumns('backtest'),
    {
      title: 'Coverage',
      value: ({ backtest }) => backtest?.coverage,
      text: (share) => `${fixed(100 * share, 1)}%`,
    },
    {
      title: 'Width',
      value: ({ backtest }) => backtest?.intervalWidth,
      text: (width) => fixed(width, 2),
    },
    ...(leans ? ALONE_COLUMNS : []),
    {
      title: 'Forecast by',
      value: ({ backtest }) => backtest && 0,
      text: (_none, { backtest }) => {
        const { label, options } = FORECASTS[backtest?.method ?? ''];
        if (backtest?.alone) return `${label}, with the standard`;
        return 'jumpOff' in options
          ? `${label}, from ${spec.backtest.jumpOff ?? 'fitted'} rates`
          : label;
      },
    },
  ]);
}

function criteriaTable(methods: MethodReport[]): ScoreTable {
  const columns = (
    [
      ['Effective dimension', 'ed', 1, false],
      ['Deviance', 'deviance', 0, false],
      ['AIC', 'aic', 0, true],
      ['BIC', 'bic', 0, true],
      ['Dispersion', 'dispersion', 2, false],
    ] as const
  ).map(
    ([title, key, decimals, ranked]): Column => ({
      title,
      value: ({ criteria }) => criteria?.[key],
      text: (value) => fixed(value, decimals),
      ranked,
    }),
  );
  const explanation =
    'Fits to the whole table. AIC and BIC add a price for each effective parameter to the Poisson deviance. A dispersion near 1 means that only noise is left.';
  return tableOf({ id: 'criteria', title: 'Poisson models', explanation }, methods, columns);
}

export function scoreTables(comparison: Comparison): ScoreTable[] {
  const { spec, methods, crossValidation, backtest } = comparison;
  const fitted = methods
    .map((method, k) => ({ method, ...modelOf({ model: spec.methods[k] }).gives }))
    .filter(({ method }) => !method.failures.fit);
  const poisson = fitted.filter(({ likelihood }) => likelihood).map(({ method }) => method);
  const hasForecasts = spec.methods.some(
    (model, k) => !methods[k].failures.fit && backtestMethod(model, spec.backtest.method),
  );
  return [
    ...(crossValidation ? [crossValidationTable(comparison, crossValidation)] : []),
    ...(backtest && hasForecasts ? [backtestTable(comparison, backtest)] : []),
    ...(poisson.length > 0 ? [criteriaTable(poisson)] : []),
  ];
}

/** A sentence for each method that could not take the table. */
export function refusalsOf({ methods }: Comparison): string[] {
  return methods.flatMap(({ label, failures }) =>
    failures.fit ? [`${label} was left out. ${failures.fit}`] : [],
  );
}

/** The comparison's warnings and its methods', each once. */
export function warningsOf({ warnings, methods }: Comparison): string[] {
  const own = methods.flatMap(({ label, warnings }) =>
    warnings.map((warning): [string, string] => [label, warning]),
  );
  return [...warnings, ...remarksOn(own)];
}

/** One row for each method, with every score unrounded. */
export function comparisonSheet({ spec, data, methods }: Comparison): Sheet {
  const { folds, seed, tuning } = spec.crossValidation;
  const records = methods.map(({ label, crossValidation, backtest, criteria, failures }) => ({
    data,
    method: label,
    cv_folds: crossValidation && folds,
    cv_seed: crossValidation && seed,
    cv_tuning: crossValidation && tuning,
    cv_mse: crossValidation?.mse,
    cv_mae: crossValidation?.mae,
    cv_deviance: crossValidation?.deviance,
    backtest_years: backtest && spec.backtest.years,
    backtest_level: backtest && spec.backtest.level,
    backtest_mse: backtest?.mse,
    backtest_mae: backtest?.mae,
    backtest_deviance: backtest?.deviance,
    backtest_coverage: backtest?.coverage,
    backtest_width: backtest?.intervalWidth,
    ed: criteria?.ed,
    deviance: criteria?.deviance,
    aic: criteria?.aic,
    bic: criteria?.bic,
    dispersion: criteria?.dispersion,
    failures: [failures.fit, failures.crossValidation, failures.backtest].filter(Boolean).join(' '),
    backtest_origins: backtest?.byOrigin.length,
    backtest_method: backtest?.method,
    ...(spec.backtest.standard === 'hmd' && {
      backtest_alone_mae: backtest?.alone?.mae,
      backtest_alone_coverage: backtest?.alone?.coverage,
    }),
  }));
  return {
    columns: Object.keys(records[0]),
    rows: records.map((record) => Object.values(record).map((value) => value ?? null)),
  };
}
