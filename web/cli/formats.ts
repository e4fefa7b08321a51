import { extname } from 'node:path';
import type { RateSource } from '../analysis/cells.ts';
import { EXPORT_FORMATS, type ExportFormat, exportResult } from '../analysis/exports/formats.ts';
import { inputError } from '../common/errors.ts';
import type { Result } from '../engine/result.ts';
import { describeResult } from './describe.ts';
import { toJson } from './output.ts';

const OWN_FORMATS = {
  summary: {
    description: 'The fit in a few lines, for people.',
    extension: 'txt',
    write: describeResult,
  },
  json: { description: 'The whole result.', extension: 'json', write: toJson },
  spec: {
    description: 'The spec with every value filled in, which repeats the fit with no search.',
    extension: 'json',
    write: ({ spec }: Result): string => `${JSON.stringify(spec, null, 2)}\n`,
  },
};

export type ResultFormat = keyof typeof OWN_FORMATS | ExportFormat;

export const RESULT_FORMATS: Record<ResultFormat, { description: string; extension: string }> = {
  ...OWN_FORMATS,
  ...EXPORT_FORMATS,
};

export async function formatResult(
  result: Result,
  format: ResultFormat,
  rates?: RateSource,
): Promise<string | Uint8Array> {
  if (format in OWN_FORMATS) return OWN_FORMATS[format as keyof typeof OWN_FORMATS].write(result);
  return (await exportResult(result, format as ExportFormat, { rates })).content;
}

/** `--format`, or else the format that the extension of `--out` names, or else the summary. */
export function chooseFormat<Format extends string>(
  { format, out }: { format?: Format; out?: string },
  formats: readonly Format[],
): Format | 'summary' {
  if (format) return format;
  if (out === undefined || out === '-') return 'summary';
  const named = formats.find((name) => `.${name}` === extname(out).toLowerCase());
  if (named) return named;
  throw inputError(
    `The name ${out} does not tell which format to write. Add --format, with one of: ${formats.join(', ')}.`,
  );
}
