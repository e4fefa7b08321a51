// The regions' figures as tables.
import { fixed } from '../common/format.ts';
import { estimateLabel, VERDICT_LABELS } from '../measures/regions/labels.ts';
import { isExpectancy, ranking } from '../measures/regions/regions.ts';
import type { Estimate, Region, RegionMeasure, Regions } from '../measures/regions/types.ts';
import { spanLabel } from '../results/labels.ts';
import { toCsv } from './csv.ts';
import type { Sheet, SheetValue } from './sheet.ts';

type Row = Record<string, SheetValue | undefined>;

const ENDINGS = ['', '_lower', '_upper'];
const OF_MEASURE = [...ENDINGS, '_rank', '_verdict', ...ENDINGS.map((end) => `_direct${end}`)];

function cellsOf(name: string, estimate?: Estimate): Row {
  const { value, lower, upper } = estimate ?? {};
  return { [name]: value, [`${name}_lower`]: lower, [`${name}_upper`]: upper };
}

/** A row for the whole and for each region, and then one for each of their forecast years. */
export function regionsSheet({ whole, regions, measures, sex, years }: Regions): Sheet {
  const period = years && (years[0] === years[1] ? years[0] : spanLabel(...years, '-'));
  const rowOf = (start: Row, cells: (measure: RegionMeasure) => Row): Row =>
    Object.assign({ sex, years: period }, start, ...measures.map(cells));
  const estimated = regions.map(({ id, name, people, deaths, expected, figures }) =>
    rowOf({ region: name, code: id, kind: 'region', people, deaths, expected }, (measure) => ({
      ...cellsOf(measure, figures[measure]),
      [`${measure}_rank`]: figures[measure]?.rank,
      [`${measure}_verdict`]: figures[measure]?.verdict,
      ...cellsOf(`${measure}_direct`, figures[measure]?.direct),
    })),
  );
  const forecastOf = (one: Pick<Region, 'name' | 'forecast'>, start: Row): Row[] =>
    (one.forecast ?? []).map((point) =>
      rowOf({ ...start, region: one.name, years: point.year }, (measure) =>
        isExpectancy(measure) ? cellsOf(measure, point[measure]) : {},
      ),
    );
  const rows = [
    rowOf({ region: whole.name, kind: 'whole' }, (measure) => ({
      ...cellsOf(measure, whole.figures[measure]),
      ...cellsOf(`${measure}_direct`, whole.figures[measure]),
    })),
    ...estimated,
    ...forecastOf(whole, { kind: 'whole forecast' }),
    ...regions.flatMap((region) => forecastOf(region, { code: region.id, kind: 'forecast' })),
  ];
  const columns = [
    ...['region', 'code', 'kind', 'sex', 'years', 'people', 'deaths', 'expected'],
    ...measures.flatMap((measure) => OF_MEASURE.map((end) => measure + end)),
  ];
  return { columns, rows: rows.map((row) => columns.map((column) => row[column] ?? null)) };
}

export function regionsCsv(all: Regions): string {
  return toCsv(regionsSheet(all));
}

/** One measure's ranking, for people to read. The first row is the heading. */
export function rankingRows(all: Regions, measure: RegionMeasure): string[][] {
  const ahead = isExpectancy(measure) ? measure : undefined;
  const to = ahead && all.whole.forecast?.at(-1)?.year;
  return [
    [
      ...['Region', 'Rank', 'People', 'Deaths', 'Estimate', 'Against the whole', 'Direct estimate'],
      ...(to ? [`Forecast for ${to}`] : []),
    ],
    ...ranking(all, measure).map(({ name, people, deaths, figure, forecast }) => [
      name,
      String(figure.rank),
      fixed(people),
      fixed(deaths),
      estimateLabel(figure, measure),
      VERDICT_LABELS[figure.verdict],
      estimateLabel(figure.direct, measure),
      ...(ahead && to ? [estimateLabel(forecast?.at(-1)?.[ahead], measure)] : []),
    ]),
  ];
}
