import { inputError } from '../common/errors.ts';
import type { Result } from '../engine/result.ts';
import { surveyLifeTables } from '../measures/life-expectancy.ts';
import { USUAL_PATHS } from '../measures/outlook/curves.ts';
import {
  type OutlookRequest,
  outlookOf,
  parseOutlookRequest,
} from '../measures/outlook/outlook.ts';
import type { RateSource } from '../results/cells.ts';
import { fileStem, populationLabel } from '../results/labels.ts';
import { toCsv } from '../sheets/csv.ts';
import { excessCsv } from '../sheets/excess.ts';
import { experienceSheet, ratioSheet } from '../sheets/reference.ts';
import type { Pool } from '../workers/pool.ts';
import { forecastSheet, outlookSheet, pathsCsv } from './forecast-sheets.ts';
import { hmdStem, toHmdRates } from './hmd.ts';
import { episodesSheet, lifeTablesSheet, longSheet, predictionSheet, rateSheet } from './sheets.ts';
import { singleAgesSheet } from './single.ts';
import { termsSheet } from './terms.ts';

export interface ExportedFile {
  name: string;
  /** The media type. */
  type: string;
  content: string | Uint8Array<ArrayBuffer>;
}

export interface ExportOptions extends OutlookRequest {
  /** Which rates go into formats that hold one kind. By default, the fitted ones. */
  rates?: RateSource;
  /** Where the data come from, for the report's references. */
  source?: string;
}

interface Format {
  label: string;
  description: string;
  /** Whether `rates` has a bearing on it. */
  takesRates: boolean;
  extension: keyof typeof MEDIA_TYPES;
  /** Whether the result has what it holds, for the formats that not every result can fill. */
  suits?(result: Result): unknown;
  write(result: Result, rates: RateSource, work: Work): string | Promise<ExportedFile['content']>;
}

/** For the formats that need more than the result. */
interface Work {
  pool: Pool;
  request: OutlookRequest;
  source?: string;
}

const MEDIA_TYPES = {
  csv: 'text/csv',
  html: 'text/html',
  txt: 'text/plain',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

function lifeTablesCsv(result: Result, along: 'year' | 'cohort', rates: RateSource): string {
  const sheet = lifeTablesSheet(result, { along, rates });
  if (sheet.rows.length > 0) return toCsv(sheet);
  throw inputError(
    surveyLifeTables(result, { along, rates }).withheld?.text ??
      `No ${along} has ${rates} rates at every selected age, so there is no life table. Select fewer ages or more years, or forecast further.`,
  );
}

export const EXPORT_FORMATS = {
  report: {
    label: 'Report',
    description:
      'Findings, figures, method, references and spec, as one HTML file that prints well.',
    takesRates: false,
    extension: 'html',
    write: async (result, _rates, { pool, source, request }) =>
      (await import('../report/report.ts')).toReport(pool, result, source, request),
  },
  methods: {
    label: 'Methods',
    description: 'A paragraph for a paper, with the version, the data’s credit and BibTeX.',
    takesRates: false,
    extension: 'txt',
    async write(result, _rates, { source, request: { paths } }) {
      const { methodsOf } = await import('../report/methods.ts');
      const { paragraph, bibtex } = methodsOf(result, { source, paths });
      return `${paragraph}\n\n${bibtex}\n`;
    },
  },
  csv: {
    label: 'Long CSV',
    description: 'One row for each cell: data, fit, interval, components and residual.',
    takesRates: false,
    extension: 'csv',
    write: (result) => toCsv(longSheet(result)),
  },
  xlsx: {
    label: 'Excel workbook',
    description: 'The summary, each grid and the life tables, on sheets of their own.',
    takesRates: false,
    extension: 'xlsx',
    async write(result, _rates, { pool, request }) {
      const hasOutlook = result.paths && result.ages.length > 1;
      const outlook = hasOutlook ? await outlookOf(pool, result, request) : undefined;
      return (await import('./xlsx.ts')).toXlsx(result, outlook && outlookSheet(result, outlook));
    },
  },
  episodes: {
    label: 'Episodes',
    description: 'One row for each run of crisis years, with its toll, as CSV.',
    takesRates: false,
    extension: 'csv',
    suits: ({ episodes }) => episodes,
    write: (result) => toCsv(episodesSheet(result)),
  },
  excess: {
    label: 'Excess deaths',
    description:
      'One row for each sex, year and age group, with the totals and the baseline, as CSV.',
    takesRates: false,
    extension: 'csv',
    suits: ({ excess }) => excess,
    write({ excess }) {
      if (excess) return excessCsv(excess);
      throw inputError(
        'No excess deaths were asked for. Name their years with --excess, such as 2020:2022, or with "excess" in the spec.',
      );
    },
  },
  ratio: {
    label: 'Ratio to the reference',
    description: 'One row for each cell: expected deaths, and the smoothed ratio with its band.',
    takesRates: false,
    extension: 'csv',
    suits: ({ reference }) => reference,
    write: (result) => toCsv(ratioSheet(result)),
  },
  'actual-expected': {
    label: 'Actual over expected',
    description: 'Deaths against those at the reference’s rates: in all, by age and by year.',
    takesRates: false,
    extension: 'csv',
    suits: ({ reference }) => reference,
    write: (result) => toCsv(experienceSheet(result)),
  },
  matrix: {
    label: 'Age-by-year matrix',
    description: 'Rates as CSV, with ages down and years across.',
    takesRates: true,
    extension: 'csv',
    write: (result, rates) => toCsv(rateSheet(result, rates)),
  },
  hmd: {
    label: 'HMD-format rates',
    description: 'Laid out as an Mx file, for R’s HMDHFDplus and demography.',
    takesRates: true,
    extension: 'txt',
    write: toHmdRates,
  },
  'single-ages': {
    label: 'Single ages',
    description:
      'Estimated rates, deaths and exposures at each age to 110, as CSV. They are no data.',
    takesRates: false,
    extension: 'csv',
    suits: ({ single }) => single,
    write: (result) => toCsv(singleAgesSheet(result)),
  },
  'life-tables': {
    label: 'Period life tables',
    description: 'One table for each calendar year, as CSV.',
    takesRates: true,
    extension: 'csv',
    write: (result, rates) => lifeTablesCsv(result, 'year', rates),
  },
  'cohort-life-tables': {
    label: 'Cohort life tables',
    description: 'One table for each cohort that the rates follow through every age, as CSV.',
    takesRates: true,
    extension: 'csv',
    suits: ({ years, layout }) => years.length > 1 || layout === 'cohort',
    write: (result, rates) => lifeTablesCsv(result, 'cohort', rates),
  },
  forecast: {
    label: 'Forecast rates',
    description: 'The central rate and its quantiles at each age and forecast year, as CSV.',
    takesRates: false,
    extension: 'csv',
    suits: ({ spec }) => spec.forecast,
    write: async (result, _rates, { pool, request }) =>
      toCsv(await forecastSheet(pool, result, request.paths ?? USUAL_PATHS)),
  },
  outlook: {
    label: 'Life expectancy and annuities',
    description: 'With survival curves, for periods and cohorts, and their quantiles, as CSV.',
    takesRates: false,
    extension: 'csv',
    suits: ({ ages }) => ages.length > 1,
    write: async (result, _rates, { pool, request }) => {
      const outlook = await outlookOf(pool, result, request);
      const [withheld] = outlook.warnings;
      if (withheld && outlook.curves.length === 0) throw inputError(withheld);
      return toCsv(outlookSheet(result, outlook));
    },
  },
  paths: {
    label: 'Sample paths',
    description: 'The rates of each possible future, a row for each path and year, as CSV.',
    takesRates: false,
    extension: 'csv',
    suits: ({ paths }) => paths,
    write: (result, _rates, { pool, request }) =>
      pathsCsv(pool, result, request.paths ?? USUAL_PATHS),
  },
  prediction: {
    label: 'Finer grid',
    description: 'The smooth surface and its interval between the data’s ages and years, as CSV.',
    takesRates: false,
    extension: 'csv',
    suits: ({ prediction }) => prediction,
    write: (result) => toCsv(predictionSheet(result)),
  },
  terms: {
    label: 'Terms',
    description: 'The level, loadings, indices and cohort term, with their errors, as CSV.',
    takesRates: false,
    extension: 'csv',
    suits: ({ terms }) => terms,
    write: (result) => toCsv(termsSheet(result)),
  },
} satisfies Record<string, Format>;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

/** The formats that this result can fill. */
export function formatsFor(result: Result): ExportFormat[] {
  const formats: [string, Format][] = Object.entries(EXPORT_FORMATS);
  return formats
    .filter(([, { suits }]) => !suits || suits(result))
    .map(([name]) => name as ExportFormat);
}

export async function exportResult(
  pool: Pool,
  result: Result,
  format: ExportFormat,
  { rates = 'fitted', ages, interest, year, paths, source }: ExportOptions = {},
): Promise<ExportedFile> {
  const { extension, takesRates, write }: Format = EXPORT_FORMATS[format];
  const parts = [
    fileStem(populationLabel(result)),
    result.spec.model.kind,
    takesRates && rates,
    format !== extension && format,
  ];
  const stem = parts.filter(Boolean).join('-');
  return {
    name: `${format === 'hmd' ? hmdStem(stem) : stem}.${extension}`,
    type: MEDIA_TYPES[extension],
    content: await write(result, rates, {
      pool,
      source,
      request: parseOutlookRequest({ ages, interest, year, paths }),
    }),
  };
}
