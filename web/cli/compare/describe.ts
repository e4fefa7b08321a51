import type { Comparison } from '../../analysis/compare/result.ts';
import { refusalsOf, type ScoreTable, scoreTables } from '../../analysis/compare/tables.ts';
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

export function describeComparison(comparison: Comparison): string {
  const tables = scoreTables(comparison);
  const marked = tables.some(({ rows }) => rows.some(({ cells }) => cells?.some((c) => c.best)));
  const parts = [
    comparison.data,
    ...refusalsOf(comparison).map(wrapped),
    ...tables.map(describeTable),
    ...(marked ? ['* The lowest in its column.'] : []),
  ];
  return `${printable(parts.join('\n\n'))}\n`;
}
