// Excess deaths in any years. They need no fit. cpp/excess/excess.h has the method.
import { inputError } from '../../common/errors.ts';
import { sentencesOf } from '../../common/warning.ts';
import { listOf, shortListOf } from '../../common/wording.ts';
import { type Population, sexesOf } from '../../data/population.ts';
import { selectTable } from '../../data/select.ts';
import { hasGroups, makeGrid, type Sex, type Table } from '../../data/table.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import type { Span } from '../../workers/tasks/episodes.ts';
import type { CoreExcess } from '../../workers/tasks/excess.ts';
import { doubtsAboutYears } from '../doubts.ts';
import type { Result } from '../result.ts';
import type { Spec } from '../spec.ts';
import { countExcess } from './count.ts';
import { baselineOf, sexExcessOf, spanText, yearsOf } from './figures.ts';
import {
  calendarRangeOf,
  type ExcessSource,
  episodesAround,
  excessSourceOf,
  unlessRefused,
} from './source.ts';
import { BASELINE_KINDS, BASELINES, type BaselineKind, type ExcessSpec } from './spec.ts';
import type { ComparedBaseline, Excess, SexExcess } from './types.ts';

/** Those of the HMD's weekly series, which much of the literature uses. */
const USUAL_GROUPS = [0, 15, 65, 75, 85];
/** Years. Unasked, the count starts with the last episode if it began this recently. */
const RECENT = 10;
/** Otherwise it takes this many of the last years. */
const USUAL_YEARS = 3;
/** Years ahead. Beyond them the user hears that the baseline decides the answer. */
const FAR = 5;
/** The history has at least this many years before the counted ones. */
const SHORTEST_HISTORY = 10;

function usualFirstYear(last: number, episodes: Span[]): number {
  const latest = episodes.findLast(([from]) => from <= last)?.[0] ?? -Infinity;
  return last - latest < RECENT ? latest : last - USUAL_YEARS + 1;
}

function checkYears({ population }: ExcessSource, [from, to]: Span): void {
  const [first, last] = calendarRangeOf(population);
  if (from <= first || Math.max(from, to) > last) {
    throw inputError(
      `The files for ${population.name} cover ${first} to ${last}, so the excess deaths of ${spanText([from, Math.max(from, to)])} cannot be counted. Choose years up to ${last}, with some of the files' years before them.`,
    );
  }
  if (from > to) {
    throw inputError(
      `Excess deaths are to be counted after ${from - 1} and up to ${to}, which leaves no year. Choose a last year from ${from} on.`,
    );
  }
}

/** They cover the counted ages, so the first begins where those do. */
function groupsOf({ population, ages }: ExcessSource, asked: number[] | undefined): Span[] {
  const within = (asked ?? USUAL_GROUPS).filter((age) => age > ages[0] && age <= ages[1]);
  const stray = asked && within.find((age) => !population.ages.includes(age));
  if (stray) {
    throw inputError(
      `No age group of excess deaths can begin at ${stray}, since the files' own begin at ${shortListOf(population.ages.map(String), 25)}. Choose among those.`,
    );
  }
  const starts = [ages[0], ...population.ages.filter((age) => within.includes(age))];
  return starts.map((start, k) => [start, (starts[k + 1] ?? ages[1] + 1) - 1]);
}

function notesOn(
  done: CoreExcess,
  asked: BaselineKind,
  episodes: Span[],
  { exclude }: Spec,
): string[] {
  const { kind, years } = baselineOf(done);
  const [from, to] = yearsOf(done, done.counted[0], done.counted[done.counted.length - 1]);
  const excluded = (exclude?.years ?? []).filter((year) => year >= from && year <= to);
  const learnedFrom = episodes.filter(([first, last]) =>
    done.learned.some(
      (column) => yearsOf(done, column)[0] <= last && yearsOf(done, column)[1] >= first,
    ),
  );
  const incomplete = done.incomplete.map((column) => spanText(yearsOf(done, column)));
  return [
    kind !== asked &&
      'A forecast needs five ordinary years before the counted ones, so the trend of the rates stands in for it.',
    learnedFrom.length > 0 &&
      `This baseline learns from the crisis of ${listOf(learnedFrom.map(spanText))}, so it may expect far too many deaths or too few. The forecast leaves such years out.`,
    kind === 'mean' &&
      'A mean allows neither for falling rates nor for an ageing population, and its interval does not either.',
    to - years[1] > FAR &&
      `The baseline is carried ${to - years[1]} years beyond its data, so the later years depend much on which one is chosen.`,
    excluded.length > 0 &&
      `The deaths of ${shortListOf(excluded.map(String))} are counted, though you leave them out of the fit.`,
    incomplete.length > 0 &&
      `Some or all ages have no data in ${shortListOf(incomplete)}. They count neither as deaths nor as expected.`,
  ].filter((note) => note !== false);
}

/** An unfinished year, or a break in the exposures, would pass for an excess or a deficit. */
async function doubtsOver(
  pool: Pool,
  { population }: ExcessSource,
  sex: Sex | undefined,
  [from, to]: Span,
  run: RunOptions = {},
): Promise<string[]> {
  const table = selectTable(population, { sex });
  const weights = makeGrid(table, (_i, j) =>
    Number(table.years[j] >= from && table.years[j] <= to),
  );
  return sentencesOf(await doubtsAboutYears(pool, { table, weights }, run));
}

/** What a spec asks to be counted, and the way to count it for any sex and baseline. */
interface Counting {
  source: ExcessSource;
  years: Span;
  episodes: Span[];
  chosen: BaselineKind;
  count(sex: Sex | undefined, baseline: BaselineKind): Promise<CoreExcess>;
  figuresOf(done: CoreExcess, sex: Sex | undefined): SexExcess;
}

async function countingOf(
  pool: Pool,
  table: Table,
  spec: Spec,
  { signal }: RunOptions = {},
): Promise<Counting> {
  const { after, baseline: chosen = 'forecast', windows, ...asked } = spec.excess ?? {};
  const source = excessSourceOf(table, spec);
  const { population, ages } = source;
  const [, lastSelected] = calendarRangeOf(table);
  const to =
    asked.to ?? ((after ?? 0) < lastSelected ? lastSelected : calendarRangeOf(population)[1]);
  const episodes = await episodesAround(pool, table, spec, { upTo: after ?? to, signal });
  const years: Span = [after === undefined ? usualFirstYear(to, episodes) : after + 1, to];
  checkYears(source, years);
  const groups = groupsOf(source, asked.groups);

  const count = (sex: Sex | undefined, baseline: BaselineKind): Promise<CoreExcess> => {
    const options = {
      ...{ years, ages, lastAgeIsOpen: population.lastAgeIsOpen, episodes, baseline },
      groups: groups.map(([start]) => start),
      window: windows?.[baseline] ?? BASELINES[baseline].window,
    };
    return countExcess(pool, source, { parts: source.partsOf(sex), sex, options }, { signal });
  };
  const figuresOf = (done: CoreExcess, sex: Sex | undefined): SexExcess =>
    sexExcessOf(done, groups, sex, source.hasLifeTables);
  return { source, years, episodes, chosen, count, figuresOf };
}

/** As `excessOf`, without the other sexes and baselines, which take most of its time. */
export async function briefExcessOf(
  pool: Pool,
  table: Table,
  spec: Spec,
  run?: RunOptions,
): Promise<SexExcess & Pick<Excess, 'baseline'>> {
  const { chosen, count, figuresOf } = await countingOf(pool, table, spec, run);
  const done = await count(table.sex, chosen);
  return { ...figuresOf(done, table.sex), baseline: baselineOf(done) };
}

/** The excess deaths that `spec.excess` describes, of a table as `selectTable` gave it. */
export async function excessOf(
  pool: Pool,
  table: Table,
  spec: Spec,
  run?: RunOptions,
): Promise<Excess> {
  const { source, years, episodes, chosen, count, figuresOf } = await countingOf(
    pool,
    table,
    spec,
    run,
  );
  const { population, ages, openAge } = source;
  const [done, others, bySex] = await Promise.all([
    count(table.sex, chosen),
    Promise.all(
      BASELINE_KINDS.map((kind) =>
        kind === chosen ? undefined : count(table.sex, kind).catch(unlessRefused),
      ),
    ),
    Promise.all(
      sexesOf(population).map((sex) =>
        sex === table.sex
          ? undefined
          : count(sex, chosen).then((its) => figuresOf(its, sex), unlessRefused),
      ),
    ),
  ]);
  const own = figuresOf(done, table.sex);
  if (own.byYear.length === 0) {
    throw inputError(
      `The files for ${population.name} have no deaths and exposures in ${spanText(years)}. Choose other years.`,
    );
  }

  const compared = BASELINE_KINDS.flatMap((name, k) => {
    const its = name === chosen ? done : others[k];
    return its && (name === chosen || its.baseline === name) ? { name, its } : [];
  });
  const [first, last] = [done.counted[0], done.counted[done.counted.length - 1]];
  const plainStarts = compared.flatMap(({ its }) =>
    its.baseline === 'forecast' ? [] : its.learned[0],
  );
  const start = Math.max(0, Math.min(first - SHORTEST_HISTORY, ...plainStarts));
  const shown = (its: CoreExcess, name: 'yearlyDeaths' | 'yearlyExpected'): (number | null)[] =>
    its.count[name].slice(start, last + 1).map((deaths) => (Number.isNaN(deaths) ? null : deaths));
  const deaths = shown(done, 'yearlyDeaths');
  const doubts = await doubtsOver(pool, source, table.sex, yearsOf(done, start, last), run);
  const sexes = sexesOf(population).flatMap((sex, k) =>
    sex === table.sex ? own : (bySex[k] ?? []),
  );
  return {
    population: population.name,
    years: yearsOf(done, first, last),
    ages,
    ...(openAge !== undefined && { openAge }),
    baseline: baselineOf(done),
    ...own,
    bySex: sexes.length > 0 ? sexes : [own],
    baselines: compared.map(
      ({ name, its }): ComparedBaseline => ({
        name,
        ...baselineOf(its),
        total: figuresOf(its, table.sex).total,
        expected: shown(its, 'yearlyExpected'),
      }),
    ),
    history: { years: deaths.map((_deaths, k) => yearsOf(done, start + k)), deaths },
    notes: [...doubts, ...notesOn(done, chosen, episodes, spec)],
  };
}

/** The same, of both sexes unless the spec selects one, and with single ages where they help. */
export async function excessOfPopulation(
  pool: Pool,
  population: Population,
  spec: Spec,
  run?: RunOptions,
): Promise<Excess> {
  const sexes = sexesOf(population);
  const sex = spec.select?.sex ?? (sexes.includes('total') ? 'total' : sexes[0]);
  const table = selectTable(population, { ...spec.select, sex });
  return excessOf(pool, table, { singleAges: hasGroups(population), ...spec }, run);
}

/** The result with these excess deaths, and with a spec that counts them again. */
export function withExcess(result: Result, excess: Excess, asked = result.spec.excess): Result {
  const windows = BASELINE_KINDS.map((kind) => [kind, BASELINES[kind].window]);
  const filled: ExcessSpec = {
    ages: excess.ages,
    ...asked,
    after: excess.years[0] - 1,
    to: excess.years[1],
    baseline: asked?.baseline ?? 'forecast',
    groups: excess.byAge.map(({ ages }) => ages[0]),
    windows: { ...Object.fromEntries(windows), ...asked?.windows },
  };
  return { ...result, spec: { ...result.spec, excess: filled }, excess };
}
