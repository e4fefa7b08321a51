import { extname } from 'node:path';
import { inputError } from '../common/errors.ts';
import type { Result } from '../engine/result.ts';
import { EXPORT_FORMATS, type ExportFormat, exportResult } from '../exports/formats.ts';
import type { Basis } from '../measures/outlook/curves.ts';
import { RESULT_FIGURES } from '../plots/named.ts';
import type { RateSource } from '../results/cells.ts';
import type { Pool } from '../workers/pool.ts';
import { describeAnalysis } from './describe-analysis.ts';
import { type FigureFlags, figureFile, isImage } from './figure.ts';
import { toJson } from './output.ts';

const OWN_FORMATS = {
  summary: {
    description: 'The fit in a few lines, for people.',
    extension: 'txt',
  },
  json: { description: 'The whole result.', extension: 'json' },
  spec: {
    description: 'The spec with every value filled in, which repeats the fit with no search.',
    extension: 'json',
  },
  svg: {
    description: 'The figure that --figure names, with text that can be edited.',
    extension: 'svg',
  },
  pdf: { description: 'The same, with its font embedded.', extension: 'pdf' },
  png: { description: 'The same, in pixels.', extension: 'png' },
};

export type ResultFormat = keyof typeof OWN_FORMATS | ExportFormat;

export const RESULT_FORMATS: Record<ResultFormat, { description: string; extension: string }> = {
  ...OWN_FORMATS,
  ...EXPORT_FORMATS,
};

export interface OutputFlags extends FigureFlags {
  figureYears?: number[];
  basis?: Basis;
  format?: ResultFormat;
  out?: string;
  rates?: RateSource;
  at?: number[];
  interest?: number;
  survivalYear?: number;
  paths?: number;
}

export async function formatResult(
  pool: Pool,
  result: Result,
  format: ResultFormat,
  flags: OutputFlags,
  source?: string,
): Promise<string | Uint8Array> {
  const { rates, at, interest, survivalYear, paths, basis } = flags;
  if (isImage(format)) {
    const years = flags.figureYears ?? (survivalYear === undefined ? undefined : [survivalYear]);
    const choice = { pool, age: at?.[0], years, rates, basis, interest, paths };
    return figureFile(RESULT_FIGURES, result, format, flags, choice);
  }
  const request = { ages: at, interest, year: survivalYear, paths };
  if (format === 'summary') return describeAnalysis(pool, result, request);
  if (format === 'json') return toJson(result);
  if (format === 'spec') return `${JSON.stringify(result.spec, null, 2)}\n`;
  return (await exportResult(pool, result, format, { rates, source, ...request })).content;
}

/** `--format`, or else the format that the extension of `--out` names, or else the summary. */
export function chooseFormat<Format extends string>(
  { format, out }: { format?: Format; out?: string },
  formats: readonly Format[],
): Format | 'summary' {
  if (format) return format;
  if (out === undefined || out === '-') return 'summary';
  const extension = extname(out).toLowerCase().slice(1);
  const named = formats.find((name) => name === (extension === 'html' ? 'report' : extension));
  if (named) return named;
  throw inputError(
    `The name ${out} does not tell which format to write. Add --format, with one of: ${formats.join(', ')}.`,
  );
}
