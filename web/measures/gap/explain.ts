// From files and a spec to a gap: what the command line and the module run.
import * as z from 'zod';
import { inputError } from '../../common/errors.ts';
import { validate } from '../../common/validate.ts';
import { sentencesOf, type Warning } from '../../common/warning.ts';
import type { Catalogue } from '../../data/catalogue.ts';
import type { Population } from '../../data/population.ts';
import { rangesOf, selectTable } from '../../data/select.ts';
import type { Selection } from '../../data/selection.ts';
import { parseWantedSpec } from '../../engine/analyse.ts';
import { newSpec, type WantedSpec } from '../../engine/defaults.ts';
import { fit } from '../../engine/fit.ts';
import type { Spec } from '../../engine/spec.ts';
import { populationLabel } from '../../results/labels.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import { type GapFigures, gapOf } from './gap.ts';
import { type SurfaceRatio, surfaceRatio } from './ratio.ts';
import { changeOver, type GapChange, type GapSeries, seriesOf } from './series.ts';
import { fittedSide, observedSideOf, type Side } from './sides.ts';
import { type GapSpec, gapSchema } from './spec.ts';
import { both, type Pair, whatEachHas } from './tables.ts';

export const GAP_VERSION = 1;

/** Keys beside `gap` say how each side is read and fitted. */
export type WantedGap = WantedSpec & { gap?: GapSpec };

export interface GapResult extends GapFigures {
  version: typeof GAP_VERSION;
  /** With both sides written out. */
  spec: WantedGap;
  series?: GapSeries;
  change?: GapChange;
  ratio?: SurfaceRatio;
  warnings: string[];
  /** The gap's own, without those of its tables and fits. */
  codedWarnings: Warning[];
}

/** The sides serve the figures over all years. */
export interface Explained {
  gap: GapResult;
  sides: Pair<Side>;
}

interface Chosen {
  population: Population;
  select: Selection;
}

export function parseWantedGap(input: unknown): WantedGap {
  const { gap, ...rest } = validate(z.looseObject({ gap: gapSchema.optional() }), input, 'spec');
  const wanted = parseWantedSpec(rest);
  if (!wanted.reference) return { ...wanted, gap };
  throw inputError(
    'Each side of a gap is fitted alone, and keeps its own shocks. Remove the reference.',
  );
}

/** What one side leaves out is as in the selection, or else as on the other side. */
function chosenIn(catalogue: Catalogue, { select, gap = {} }: WantedGap): Pair<Chosen> {
  const asked: Pair<GapSpec['from']> = [gap.from, gap.to];
  return both(asked, (own, k) => {
    const other = asked[1 - k];
    const population = catalogue.load(own?.population ?? select?.population ?? other?.population);
    const sex = own?.sex ?? select?.sex ?? other?.sex ?? population.series[0].sex;
    return { population, select: { ...select, population: population.id, sex } };
  });
}

const lastYearOf = ({ population, select }: Chosen): number =>
  (select.years ?? rangesOf(population).years)[1];

/** By default the last year that both have, or else each one's own last. */
function yearsOf(chosen: Pair<Chosen>, { from, to, years }: GapSpec): Pair<number> {
  const shared = Math.min(...chosen.map(lastYearOf));
  const overlap = chosen.every(({ population }) => population.years[0] <= shared);
  const given: Pair<number | undefined> = [from?.year, to?.year];
  const isOneTable = isSame(chosen);
  return both(chosen, (side, k) => {
    if (isOneTable) return given[k] ?? years?.[k] ?? lastYearOf(side);
    return given[k] ?? given[1 - k] ?? years?.[1] ?? (overlap ? shared : lastYearOf(side));
  });
}

function isSame([from, to]: Pair<Chosen>): boolean {
  return from.population.id === to.population.id && from.select.sex === to.select.sex;
}

/** The default analysis, made to reach back and forecast as far as these years, and no further. */
export function specReaching(population: Population, wanted: WantedSpec, years: number[]): Spec {
  const [first, last] = newSpec(population, wanted).select?.years ?? rangesOf(population).years;
  const earliest = wanted.select?.years
    ? first
    : Math.max(population.years[0], Math.min(first, ...years));
  const to = Math.max(...years);
  const select = { ...wanted.select, years: [earliest, last] as Pair<number> };
  if (to > last)
    return newSpec(population, { ...wanted, select, forecast: { ...wanted.forecast, to } });
  return { ...newSpec(population, { ...wanted, select }), forecast: undefined };
}

export async function explainGap(
  pool: Pool,
  catalogue: Catalogue,
  spec: WantedGap,
  run?: RunOptions,
): Promise<Explained> {
  const { gap: asked = {}, ...wanted } = spec;
  const chosen = chosenIn(catalogue, spec);
  const years = yearsOf(chosen, asked);
  const isOneTable = isSame(chosen);
  if (isOneTable && years[0] === years[1]) {
    throw inputError(
      'Both sides of the gap are the same. Give each its own population, sex or year (gap.from and gap.to, or --from and --to).',
    );
  }
  const needed = both(years, (year) => [...(isOneTable ? years : [year]), ...(asked.years ?? [])]);
  const looksAhead = chosen.some((side, k) => Math.max(...needed[k]) > lastYearOf(side));
  const rates = asked.rates ?? (looksAhead || wanted.model ? 'fitted' : 'observed');

  const sideOf = async ({ population, select }: Chosen, k: number): Promise<[Side, string[]]> => {
    if (rates === 'observed') return [observedSideOf(population, select), population.notes];
    const own = specReaching(population, { ...wanted, select }, needed[k]);
    const result = await fit(pool, selectTable(population, own.select), own, run);
    return [fittedSide(result), result.warnings];
  };
  const made = await Promise.all(chosen.slice(0, isOneTable ? 1 : 2).map(sideOf));
  const sides: Pair<Side> = [made[0][0], made[made.length - 1][0]];

  const { warnings, ...gap } = gapOf(sides, { ...asked, years });
  const series = asked.years && seriesOf(sides, gap, asked.years);
  if (series?.years.length === 0) {
    throw inputError(
      `The two sides have no life tables in those years: ${whatEachHas(sides)}. Choose other years.`,
    );
  }
  const change = series && changeOver(series);
  const [one, other] = both(sides, ({ result }) => result);
  const ratio = one && other && !isOneTable && surfaceRatio([one, other]);
  const [from, to] = both(chosen, ({ select: { population, sex } }, k) => ({
    population,
    sex,
    year: years[k],
  }));
  const explained: GapResult = {
    version: GAP_VERSION,
    spec: { ...wanted, gap: { ...asked, from, to, rates, groups: gap.groups } },
    ...gap,
    ...(series && { series }),
    ...(change && { change }),
    ...(ratio && { ratio }),
    warnings: [
      ...made.flatMap(([{ frame }, notes]) =>
        notes.map((note) => `${populationLabel(frame)}: ${note}`),
      ),
      ...sentencesOf(warnings),
    ],
    codedWarnings: warnings,
  };
  return { gap: explained, sides };
}
