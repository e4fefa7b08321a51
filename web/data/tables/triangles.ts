// A cell's two Lexis triangles: deaths and person-years add up, and head counts do not.
import { doubtAbout, type Notes } from '../doubts.ts';
import { fileError } from '../problems.ts';
import { OPEN } from '../text/labels.ts';
import { isRate, type QuantityWord } from '../text/vocabulary.ts';
import type { Drafts, Layer } from './drafts.ts';
import type { OpenTable } from './open-table.ts';
import type { Piece } from './piece.ts';

function isRepeated(lower: Layer, upper: Layer): boolean {
  const inBoth = (at: number): boolean => lower.values[at] + upper.values[at] > 0;
  return (
    lower.values.some((_value, at) => inBoth(at)) &&
    lower.values.every((value, at) => !inBoth(at) || value === upper.values[at])
  );
}

export function withTriangles(
  { table, ages, years, notes }: Drafts & { table: OpenTable; notes: Notes },
  { first: lower, second: upper }: Record<'first' | 'second', Layer>,
  quantity: QuantityWord | undefined,
  isHeadCount: boolean,
): Pick<Piece, 'values' | 'quantity'> {
  const { name, hints, choice } = table;
  // With one row to a cell, the cohort column is only year minus age, reckoned another way.
  if (hints.grouping !== 'lexis' && !lower.lines.some(Boolean))
    return { values: upper.values, quantity };
  if (isRate(quantity)) {
    throw fileError(
      name,
      'rates by Lexis triangle cannot be added up. Give deaths and exposures, or rates by age and year.',
      upper.lines.find(Boolean),
    );
  }
  if (isHeadCount && isRepeated(lower, upper)) {
    notes.add('both Lexis triangles of a cell repeat one population, which is counted once');
    return {
      values: lower.values.map((value, at) => (lower.lines[at] ? value : upper.values[at])),
      quantity,
    };
  }
  // The elder cohort is there on 1 January, the younger on 31 December.
  if (quantity === 'december-populations') return { values: lower.values, quantity };
  if (quantity === 'population' || quantity === 'january-populations') {
    notes.add('its populations are those of the upper Lexis triangles, taken as of 1 January');
    return { values: upper.values, quantity: 'january-populations' };
  }
  if (hints.grouping !== 'lexis') notes.add('the two Lexis triangles of each cell are added up');
  if (quantity === 'exposures' && !choice.exposuresIn && isRepeated(lower, upper)) {
    notes.addDoubt(
      'its two triangles have the same exposure, which is taken as half of the cell\'s; if it is the whole, say so ("exposuresIn": 0.5)',
      doubtAbout(
        name,
        'Both triangles of a cell have the same exposure, and the two are added up.',
        {
          'Count it once': { exposuresIn: 0.5 },
        },
      ),
    );
  }
  const values = lower.values.map((value, at) => {
    const isOpen = ages.groups[Math.floor(at / years.groups.length)].width === OPEN;
    return isOpen && upper.lines[at] === 0 ? value : value + upper.values[at];
  });
  return { values, quantity };
}
