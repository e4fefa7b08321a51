import { quoted } from '../../common/wording.ts';
import { fileError } from '../problems.ts';
import { offering, remedy } from '../remedies.ts';
import { type Decimal, type DecimalMark, parseNumber } from '../text/numbers.ts';
import { isRate } from '../text/vocabulary.ts';
import type { Column } from './column.ts';
import type { OpenTable } from './open-table.ts';
import { RowReader } from './rows.ts';

/** Numbers such as 1,234 or 1.234, in a table where no other shows which mark is the decimal one. */
interface Doubt {
  text: string;
  line: number;
  /** Some column has both 1,230 and 12. Decimals are either padded or trimmed, never both. */
  grouped: boolean;
}

const other = (mark: DecimalMark): DecimalMark => (mark === '.' ? ',' : '.');

function resolve(
  { name, sheet, choice, hints }: OpenTable,
  values: Column[],
  doubt: Doubt,
): Decimal {
  const mark = doubt.text.includes(',') ? ',' : '.';
  const areRates = values.every(({ quantity }) =>
    isRate(quantity ?? choice.role ?? hints.quantity),
  );
  const english =
    [',', 'cells'].includes(sheet.separator) || (sheet.separator === 'spaces' && mark === '.');
  if (areRates && !doubt.grouped) return { mark };
  if (english && mark === '.' && (!doubt.grouped || sheet.separator === 'cells')) return { mark };
  if (english ? mark === ',' : doubt.grouped) {
    return {
      mark: other(mark),
      note: `"${mark}" is taken to separate thousands, as in ${doubt.text}`,
    };
  }
  const problem = `${quoted(doubt.text)} is ambiguous: "${mark}" could mark decimals or separate thousands.`;
  throw offering(fileError(name, problem, doubt.line), [
    remedy('choose the decimal mark', name, { decimal: other(mark) }),
  ]);
}

/** Which mark is the decimal one, from the first number that shows it. */
export function decimalOf(table: OpenTable, only: number[] | undefined, values: Column[]): Decimal {
  if (table.choice.decimal) return { mark: table.choice.decimal };
  // Looking at a region's lines is much quicker than parting them into cells.
  const anyMark = table.sheet.separator === ',' ? /[."]/ : /[.,]/;
  if (only?.every((row) => !anyMark.test(table.sheet.text(row)))) return { mark: '.' };
  const rows = new RowReader(table, only);
  let doubt: Omit<Doubt, 'grouped'> | undefined;
  const [padded, whole] = [new Set<number>(), new Set<number>()];
  for (let row = rows.next(); row; row = rows.next()) {
    const { line } = row;
    for (const { index } of values) {
      const text = rows.cells[index];
      const place = table.header.across ? 0 : index;
      if (!text.includes('.') && !text.includes(',')) {
        if (/^[1-9]\d{0,2}$/.test(text)) whole.add(place);
        continue;
      }
      const marks = (['.', ','] as const).filter((mark) => parseNumber(text, mark) !== undefined);
      if (marks.length === 1) return { mark: marks[0], shownBy: { text, line } };
      if (marks.length === 0) continue;
      doubt ??= { text, line };
      if (text.endsWith('0')) padded.add(place);
    }
  }
  if (!doubt) return { mark: '.' };
  return resolve(table, values, {
    ...doubt,
    grouped: [...padded].some((place) => whole.has(place)),
  });
}
