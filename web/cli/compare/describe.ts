import { fixed } from '../../common/format.ts';
import { robustOnesOf, winnersOf } from '../../compare/remarks.ts';
import type { Comparison } from '../../compare/result.ts';
import { refusalsOf, type ScoreTable, scoreTables } from '../../compare/tables.ts';
import { columns, printable, wrapped } from '../output.ts';

function describeTable({ title, explanation, columns: titles, rows, remarks }: ScoreTable): string {
  const lines = rows.map(({ label, cells = [] }) => [
    label,
    ...cells.map(({ text, best }) => `${text}${best ? '*' : ' '}`),
  ]);
  const heading = ['Method', ...titles.map((text) => `${text} `)];
  const table = rows.length > 0 ? [columns([heading, ...lines])] : [];
  return [`${title}\n${wrapped(explanation)}`, ...table, ...remarks.map(wrapped)].join('\n\n');
}

const MOST_HORIZONS = 5;

function describeHorizons({ methods }: Comparison): string[] {
  const tested = methods.flatMap(({ label, backtest }) => (backtest ? { label, ...backtest } : []));
  const all = tested[0]?.byHorizon ?? [];
  if (all.length < 2) return [];
  const count = Math.min(MOST_HORIZONS, all.length);
  const shown = Array.from({ length: count }, (_, k) =>
    Math.round((k * (all.length - 1)) / (count - 1)),
  );
  const rows = tested.map(({ label, byHorizon }) => [
    label,
    ...shown.map(
      (k) =>
        `${fixed(100 * (byHorizon[k].mae ?? Number.NaN), 2)} (${fixed(100 * byHorizon[k].coverage)}%)`,
    ),
  ]);
  const heading = ['Years ahead', ...shown.map((k) => String(all[k].horizon))];
  return [`Back-test by horizon: MAE ×100 (coverage)\n\n${columns([heading, ...rows])}`];
}

export function describeComparison(comparison: Comparison): string {
  const tables = scoreTables(comparison);
  const marked = tables.some(({ rows }) => rows.some(({ cells }) => cells?.some((c) => c.best)));
  const parts = [
    comparison.data,
    ...[winnersOf(comparison), robustOnesOf(comparison)].flatMap((text) =>
      text ? wrapped(text) : [],
    ),
    ...refusalsOf(comparison).map(wrapped),
    ...tables.flatMap((table) => [
      describeTable(table),
      ...(table.id === 'backtest' ? describeHorizons(comparison) : []),
    ]),
    ...(marked ? ['* The lowest in its column.'] : []),
  ];
  return `${printable(parts.join('\n\n'))}\n`;
}
