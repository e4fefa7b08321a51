// Makes Tables 1 and 2 of the RESPECT paper again, with the ridge model as one more column.
import { Option } from 'commander';
import { readFiles } from '../../web/cli/inputs.ts';
import { inputError } from '../../web/common/errors.ts';
import { fixed } from '../../web/common/format.ts';
import { mapInLanes } from '../../web/common/lanes.ts';
import { listOf } from '../../web/common/wording.ts';
import { mean } from '../../web/compare/scores.ts';
import { type ComparisonSpec, TUNINGS, type Tuning } from '../../web/compare/spec.ts';
import { openFiles } from '../../web/data/catalogue.ts';
import type { Population } from '../../web/data/population.ts';
import { selectTable } from '../../web/data/select.ts';
import type { Sex } from '../../web/data/table.ts';
import type { Pool } from '../../web/workers/pool.ts';
import { type Errors, keptErrors } from './kept-scores.ts';
import { METHODS, type Method, type Published, SUBSETS, TABLE_1, TABLE_2 } from './paper.ts';
import { hmdFolder, markdownTable, report, validationCommand } from './support.ts';

const FRANCE = 'FRATNP';
const [FIRST_YEAR, LAST_YEAR] = [1935, 1970];

/** By subset, then by method. */
type Scoreboard = Errors[][];

const command = validationCommand('tables')
  .addArgument(hmdFolder())
  .option('--france <folder>', `files of ${FRANCE} for Table 1, such as the paper's 2008 vintage`)
  .option('--populations <codes...>', `by default, all that cover ${FIRST_YEAR}-${LAST_YEAR}`)
  .addOption(new Option('--tuning <when>', 'for the L1 methods').choices(TUNINGS).default('once'))
  .option('--keep <folder>', 'where scores are kept, to resume from', 'build/validation')
  .parse();
const flags = command.opts<{
  workers: number;
  france?: string;
  populations?: string[];
  tuning: Tuning;
  keep: string;
}>();

function specOf({ model, slow }: Method): ComparisonSpec {
  const tuning = slow ? flags.tuning : 'each-fold';
  return { methods: [model], tests: ['cross-validation'], crossValidation: { tuning } };
}

function scoreboard(pool: Pool, population: Population, sex: Sex): Promise<Scoreboard> {
  console.error(`${population.id}, ${sex}`);
  return mapInLanes(SUBSETS.values(), pool.size, (subset) => {
    const table = selectTable(population, { sex, ...subset });
    return mapInLanes(METHODS.values(), 1, (method) =>
      keptErrors(pool, table, specOf(method), flags.keep),
    );
  });
}

function averaged(boards: Scoreboard[], key: keyof Errors): number[][] {
  return SUBSETS.map((_subset, s) =>
    METHODS.map((_method, m) => 100 * mean(boards.map((board) => board[s][m][key]))),
  );
}

function besidePaper(boards: Scoreboard[], paper: Published): string {
  const rows = (['mse', 'mae'] as const).flatMap((key) =>
    averaged(boards, key).map((values, s) => [
      key.toUpperCase(),
      SUBSETS[s].years.join('–'),
      SUBSETS[s].ages.join('–'),
      ...values.map((value, m) => {
        const ours = value === Math.min(...values) ? `**${fixed(value, 2)}**` : fixed(value, 2);
        const theirs = paper[key][s][m];
        return theirs ? `${ours} (${fixed(theirs, 2)})` : ours;
      }),
    ]),
  );
  return markdownTable(['× 100', 'Years', 'Ages', ...METHODS.map(({ name }) => name)], rows, 3);
}

function byPopulation(boards: Map<string, Scoreboard[]>): string {
  const rows = [...boards].map(([id, own]) => {
    const maes = averaged(own, 'mae');
    return [id, ...METHODS.map((_method, m) => fixed(mean(maes.map((row) => row[m])), 2))];
  });
  return markdownTable(['Population', ...METHODS.map(({ name }) => name)], rows);
}

function coversTheYears({ years }: Population): boolean {
  return years[0] <= FIRST_YEAR && years[years.length - 1] >= LAST_YEAR;
}

async function tableOne(pool: Pool, folder: string): Promise<string> {
  const catalogue = await openFiles(await readFiles([folder]));
  if (!flags.france && !catalogue.populations.some(({ id }) => id === FRANCE)) {
    return `There is no Table 1: the folder lacks ${FRANCE}. Name its files with --france.`;
  }
  const board = await scoreboard(pool, catalogue.load(FRANCE), 'female');
  return `### Table 1: French females\n\n${besidePaper([board], TABLE_1)}`;
}

async function tableTwo(pool: Pool, folder: string): Promise<string> {
  const catalogue = await openFiles(await readFiles([folder]));
  const boards = new Map<string, Scoreboard[]>();
  for (const id of flags.populations ?? catalogue.populations.map((entry) => entry.id)) {
    const population = catalogue.load(id);
    if (!flags.populations && !coversTheYears(population)) continue;
    const females = await scoreboard(pool, population, 'female');
    boards.set(id, [females, await scoreboard(pool, population, 'male')]);
  }
  if (boards.size === 0) {
    throw inputError(`No population in ${folder} covers ${FIRST_YEAR}-${LAST_YEAR}.`);
  }
  return [
    `### Table 2: means over both sexes of ${listOf([...boards.keys()])}`,
    besidePaper([...boards.values()].flat(), TABLE_2),
    'The paper averages over 12 countries that it does not name, so its levels do not compare with ours; the order of the methods does.',
    '### MAE × 100 by population, over both sexes and the four subsets',
    byPopulation(boards),
  ].join('\n\n');
}

await report(flags.workers, async (pool) => {
  const [folder] = command.processedArgs;
  const tuned =
    flags.tuning === 'once'
      ? 'RMS and both RESPECTs are screened and tuned once, on all cells; the others again in each fold.'
      : 'Every method is tuned again in each fold.';
  return [
    `Errors of 20-fold cross-validation, with the paper's in brackets and our lowest in bold. ${tuned} Cells without deaths are not scored.`,
    await tableOne(pool, flags.france ?? folder),
    await tableTwo(pool, folder),
  ].join('\n\n');
});
