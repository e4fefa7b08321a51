// Pivot tables leave a count of zero blank, and some offices print no row where nobody died.
import { doubtAbout } from '../doubts.ts';
import type { Body } from './body.ts';
import type { Draft } from './drafts.ts';
import type { OpenTable } from './open-table.ts';
import type { Piece } from './piece.ts';

/** Where every cell has more deaths than this, an empty one is hardly a zero. */
const FEW_DEATHS = 10;

function rowlessCells({ first, second }: Draft): number[] {
  const cells: number[] = [];
  for (let at = 0; at < first.lines.length; at++)
    if (!first.lines[at] && !second?.lines[at]) cells.push(at);
  return cells;
}

function mayHideZeros({ quantity = 'deaths', values }: Piece): boolean {
  return (
    quantity === 'deaths' &&
    values.some(Number.isNaN) &&
    !values.includes(0) &&
    values.some((value) => value <= FEW_DEATHS)
  );
}

/** Reads deaths that have no row as zero, if the user says so; otherwise asks where they may be. */
export function settleBlanks(table: OpenTable, body: Body, drafts: Draft[], pieces: Piece[]): void {
  const { name, choice } = table;
  const { notes } = body;
  const rowless = drafts.map(rowlessCells);
  if (choice.blanks === 'zero') {
    for (const [at, { quantity = 'deaths', values }] of pieces.entries())
      for (const cell of quantity === 'deaths' ? rowless[at] : []) values[cell] = 0;
    notes.add('its blank counts, and deaths that have no row, are read as zero');
    return;
  }
  const most = Math.max(...rowless.map(({ length }) => length));
  if (most > 0) {
    notes.add(
      `it has no row for ${most.toLocaleString('en')} of its pairs of age and year, which count as missing and not as zero`,
    );
  }
  // A cell that has no exposure either is of no use as a zero.
  const lacksRows = most > 0 && pieces.every(({ quantity = 'deaths' }) => quantity === 'deaths');
  const isDoubtful =
    (body.blanks > 0 && body.lostSums) ||
    ((body.blanks > 0 || lacksRows) && pieces.some(mayHideZeros));
  if (choice.blanks || !isDoubtful) return;
  notes.addDoubt(
    'its blank deaths count as missing, which raises the rates if they stand for zero, as in a pivot table; if so, say so ("blanks": "zero")',
    doubtAbout(
      name,
      'Blank deaths are taken as missing. If they mean none, the rates are too high.',
      {
        Zero: { blanks: 'zero' },
        'Keep as missing': { blanks: 'missing' },
      },
    ),
  );
}
