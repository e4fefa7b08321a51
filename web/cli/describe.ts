// Results and tables in a few lines, for people.

import { fixed, percentOf, signed, signedPercent, significant } from '../common/format.ts';
import { type Grid, isUndated, type Table } from '../data/table.ts';
import type { Excess } from '../engine/excess/types.ts';
import type { Result } from '../engine/result.ts';
import { tollBaselineSentence } from '../findings/episodes.ts';
import { excessSentences } from '../findings/excess.ts';
import { graduationSentences } from '../findings/graduation.ts';
import { graduationOf } from '../measures/graduation.ts';
import { type RidgeKind, rankedRidges } from '../measures/ridges.ts';
import { ageLabel, dataLabel, modelLabel, populationLabel, yearLabel } from '../results/labels.ts';
import { episodeTable } from '../sheets/episodes.ts';
import { excessTables } from '../sheets/excess.ts';
import { testRows } from '../sheets/graduation.ts';
import { summaryRows } from '../sheets/summary.ts';
import { columns, printable, wrapped } from './output.ts';

const RIDGES_SHOWN = 5;

export function paragraphs(...parts: (string | false)[]): string {
  return `${printable(parts.filter(Boolean).join('\n\n'))}\n`;
}

function largestRidges(result: Result, kind: RidgeKind): string | false {
  const ridges = rankedRidges(result, kind).slice(0, RIDGES_SHOWN);
  const [title, line] = kind === 'period' ? ['period shocks', 'Year'] : ['cohort ridges', 'Born'];
  const heading = [line, 'Peak', 'At age', result.exposures ? 'Excess deaths' : ''];
  const rows = ridges.map(({ label, peak, excessDeaths }) => [
    label,
    signedPercent(percentOf(peak.effect)),
    ageLabel(result, peak.ageIndex),
    excessDeaths === undefined ? '' : signed(excessDeaths),
  ]);
  return rows.length > 0 && `Largest ${title}\n${columns([heading, ...rows])}`;
}

export function listedEpisodes(result: Result): string | false {
  if (!result.episodes) return false;
  const { headings, rows } = episodeTable(result);
  return rows.length > 0 ? `Episodes\n${columns([headings, ...rows])}` : 'No episodes';
}

export function describeExcess(excess: Excess | undefined): string[] {
  if (!excess) return [];
  const tables = excessTables(excess).map(
    ({ title, note, headings, rows }) =>
      `${title}\n${columns([headings, ...rows])}\n${wrapped(note)}`,
  );
  return [wrapped(excessSentences(excess).join(' ')), ...excess.notes.map(wrapped), ...tables];
}

function describeGraduation(result: Result): string | false {
  const graduation = graduationOf(result);
  if (!graduation) return false;
  const rows = testRows(graduation);
  const table = rows.length > 0 ? [columns([['Test', 'Statistic', 'p', ''], ...rows])] : [];
  // `analyse` has the sentences among its findings.
  const sentences = 'findings' in result ? [] : graduationSentences(graduation);
  return [...sentences, ...table].join('\n');
}

function drifts({ terms }: Result): string | false {
  if (!terms) return false;
  const rows = terms.names.map((name, k) => [
    name,
    significant(terms.drift[k]),
    significant(Math.sqrt(terms.covariance[k][k])),
  ]);
  const heading = ['', 'Drift a year', 'Standard deviation'];
  return `log rate = ${terms.formula}\n${columns([heading, ...rows])}`;
}

export function describeResult(result: Result, ...forecast: string[]): string {
  const status = result.summary.converged ? '' : ' (did not converge)';
  return paragraphs(
    `${dataLabel(result)}\n${modelLabel(result)}${status}`,
    columns(summaryRows(result).map(({ label, text }) => [label, text])),
    drifts(result),
    listedEpisodes(result),
    wrapped(tollBaselineSentence(result.episodes) ?? ''),
    ...describeExcess(result.excess),
    describeGraduation(result),
    largestRidges(result, 'period'),
    largestRidges(result, 'cohort'),
    ...forecast,
  );
}

function gridRow(name: string, grid: Grid, summed: boolean): string[] {
  const cells = grid.flat();
  const values = cells.filter((value) => value !== null);
  const zeros = values.filter((value) => value === 0).length;
  const total = summed ? fixed(values.reduce((sum, value) => sum + value, 0)) : '';
  return [name, fixed(cells.length), fixed(cells.length - values.length), fixed(zeros), total];
}

export function describeTable(table: Table): string {
  const { ages, years, deaths, exposures, rates } = table;
  const ageSpan = `${ageLabel(table, 0)} to ${ageLabel(table, ages.length - 1)}`;
  const yearSpan = `${yearLabel(table, 0)} to ${yearLabel(table, years.length - 1)}`;
  const yearName = table.layout === 'cohort' ? 'years of birth' : 'years';
  return paragraphs(
    `${populationLabel(table)}, ages ${ageSpan}, ${isUndated(table) ? 'one period' : `${yearName} ${yearSpan}`}`,
    columns([
      ['', 'Cells', 'Missing', 'Zero', 'Total'],
      ...(deaths ? [gridRow('Deaths', deaths, true)] : []),
      ...(exposures ? [gridRow('Exposures', exposures, true)] : []),
      gridRow('Rates', rates, false),
    ]),
  );
}
