import { bestOf, groupBy, memoised } from '../collections.ts';
import { isFigure } from '../text/figures.ts';
import { populationKey } from '../text/hmd-codes.ts';
import { type Group, parseAge, parseYear } from '../text/labels.ts';
import { splitCode } from '../text/vocabulary.ts';
import { endOf, type Labels } from './axis.ts';
import type { Column } from './column.ts';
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

/** The ages and years that any population of a table has, each with its first line. */
const sharedLabels = new WeakMap<OpenTable, Record<string, Labels>>();

const hasSingleAges = (labels: Labels): boolean =>
  [...labels.keys()].some(({ start, width }) => width === 1 && start > 5 && start % 5 > 0);
/** So many ages, all multiples of five, are the first ages of groups and no accident. */
const ABRIDGED_AGES = 8;

/**
 * A region's labels, with those of other regions that fit between them: it may have no row where
 * nobody died. If such cells are read as zero, it gets those beyond its ends as well.
 */
export function withSharedLabels(table: OpenTable, own: Labels, kind: 'age' | 'year'): Labels {
  const shared = sharedLabels.get(table)?.[kind];
  const takesAll = table.choice.blanks === 'zero';
  if (!shared || shared.size === own.size || (kind === 'year' && !takesAll)) return own;
  if (kind === 'age' && own.size >= ABRIDGED_AGES && hasSingleAges(shared) && !hasSingleAges(own))
    return own;
  const labels = new Map(own);
  const starts = [...own.keys()].map(({ start }) => start);
  const [first, last] = [Math.min(...starts), Math.max(...starts)];
  for (const [label, line] of shared) {
    const isWanted = takesAll || (label.start > first && label.start < last);
    const overlaps = (other: Group): boolean =>
      endOf(other) > label.start && endOf(label) > other.start;
    if (isWanted && ![...labels.keys()].some(overlaps)) labels.set(label, line);
  }
  return labels;
}

function parsedLabels(lines: Map<string, number>, kind: Column['kind']): Labels {
  return new Map(
    [...lines].flatMap(([text, line]) => {
      const label = (kind === 'age' ? parseAge : parseYear)(text);
      return label && !('incomplete' in label) ? [[label, line] as const] : [];
    }),
  );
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
  const seen = axes.map(() => new Map<string, number>());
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
    for (const [at, { index }] of own ? axes.entries() : [])
      if (!seen[at].has(cells[index])) seen[at].set(cells[index] ?? '', row + 1);
    current = own ?? current;
    current.rows.push(row);
  }
  sharedLabels.set(
    table,
    Object.fromEntries(axes.map(({ kind }, at) => [kind, parsedLabels(seen[at], kind)])),
  );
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
