// What a row's numbers are, where columns of words say so: "Deaths" beside "Rate" or "Thousands".
import { memoised } from '../collections.ts';
import {
  dateIn,
  isDecoy,
  isPercent,
  isRate,
  type Measure,
  quantityIn,
  splitCode,
  unitIn,
  wordsOf,
} from '../text/vocabulary.ts';
import { LIFE_EXPECTANCY, SURVIVORS } from '../text/words.ts';
import type { Column } from './column.ts';
import { columnFor, type OpenTable } from './open-table.ts';

/** A measure, or the label for which the row is left out. */
export type MeasureReader = (cells: string[]) => Measure | string;

function listsLifeTable({ samples }: Column): boolean {
  return samples
    .map(wordsOf)
    .some(
      (words) => words.some((word) => SURVIVORS.has(word)) || LIFE_EXPECTANCY.test(words.join(' ')),
    );
}

/** SDMX gives a unit as a power of ten. */
function unitOf(cell: string): Measure {
  const { label } = splitCode(cell);
  return /^[1-9]$/.test(label) ? { times: 10 ** Number(label) } : unitIn(label);
}

export function measureReader(table: OpenTable): MeasureReader | undefined {
  const named = columnFor(table, 'quantity');
  const units = table.columns.filter(({ kind }) => kind === 'unit');
  if (!named && units.length === 0) return undefined;
  const inLifeTable = named && listsLifeTable(named);
  const read = memoised((joined): Measure | string => {
    const [label, ...unitLabels] = joined.split('\n');
    const words = wordsOf(label);
    let quantity = quantityIn(words);
    if (named && (!quantity || isDecoy(words))) return label;
    if (inLifeTable && quantity === 'survival-probabilities') return label;
    const isOwnCount = quantity === 'deaths' || words.some((word) => /^(ex|years)$/.test(word));
    if (
      inLifeTable &&
      isOwnCount &&
      !isRate(quantity) &&
      words.some((word) => /^n?[del]?x$/.test(word))
    )
      return label;
    const unit: Measure = Object.assign(unitIn(label), ...unitLabels.map(unitOf));
    const stated = quantity ?? table.hints.quantity;
    const saysRate = unitLabels.some((cell) => quantityIn(wordsOf(cell)) === 'rates');
    if ((saysRate || unit.per) && (!stated || stated === 'deaths')) quantity = 'rates';
    const percent = [label, ...unitLabels].find(isPercent);
    // Deaths in per cent are a share of all deaths.
    if (percent && !isRate(quantity ?? stated)) return percent;
    return { quantity, date: dateIn(label), ...(percent && { per: 100 }), ...unit };
  });
  return (cells) =>
    read([named, ...units].map((each) => (each && cells[each.index]) ?? '').join('\n'));
}
