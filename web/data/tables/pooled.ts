import { bestOf, groupBy, memoised } from '../collections.ts';
import { isFigure } from '../text/figures.ts';
import { populationKey } from '../text/hmd-codes.ts';
import { parseAge } from '../text/labels.ts';
import { splitCode } from '../text/vocabulary.ts';
import { columnFor, type OpenTable } from './open-table.ts';

export interface PopulationRows {
  rows: number[];
  /** The code that stands beside its name. */
  code?: string;
}

interface Block extends PopulationRows {
  /** How often the name is spelt in each way. */
  spellings: Map<string, number>;
}

function commonestSpelling({ spellings }: Block): string {
  return bestOf([...spellings], ([, count]) => count)[0][0];
}

/** The rows of each population in a table that has a column for them; otherwise an empty map. */
export function rowsByPopulation(table: OpenTable): Map<string, PopulationRows> {
  const population = columnFor(table, 'population');
  if (!population) return new Map();
  const axes = table.columns.filter(({ kind }) => kind === 'age' || kind === 'year');
  const [keyOf, partsOf] = [memoised(populationKey), memoised(splitCode)];
  const isLabel = memoised((cell) => isFigure(cell) || !!parseAge(cell));
  const blocks = new Map<string, Block>();
  let current: Block = { rows: [], spellings: new Map() };
  for (let row = table.header.firstDataRow; row < table.sheet.rowCount; row++) {
    const cells = table.sheet.cells(row);
    const { label: name, code: ownCode } = partsOf(cells[population.index] ?? '');
    const code = population.codes ? cells[population.codes.index] : ownCode;
    const key = code || keyOf(name);
    if (name && !blocks.has(key) && axes.every(({ index }) => isLabel(cells[index] ?? ''))) {
      blocks.set(key, blocks.size === 0 ? current : { rows: [], spellings: new Map() });
    }
    // Any other row goes with the one above, where it will be read as a footnote or refused.
    const own = blocks.get(key);
    own?.spellings.set(name, (own.spellings.get(name) ?? 0) + 1);
    if (own) own.code = code;
    current = own ?? current;
    current.rows.push(row);
  }
  // Two places may share a name.
  const named = [...groupBy([...blocks.values()], commonestSpelling)];
  return new Map(
    named.flatMap(([name, same]) =>
      same.map((block): [string, PopulationRows] => [
        same.length > 1 ? `${name} (${block.code})` : name,
        block,
      ]),
    ),
  );
}
