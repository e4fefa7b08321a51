import * as z from 'zod';
import { inputError } from '../common/errors.ts';
import { validate } from '../common/validate.ts';
import { SEXES } from '../data/table.ts';
import { curveStart, kannistoTail } from '../life/kannisto.ts';
import { type LifeTableRow, lifeTable as rowsOf } from '../life/life-table.ts';

const ratesSchema = z.strictObject({
  /** The first age of each group. The last group is as wide as the one before, unless it is open. */
  ages: z.array(z.int().min(0)).min(2),
  /** Deaths over exposures, not logged. */
  rates: z.array(z.number().min(0)),
  sex: z.enum(SEXES).optional(),
  /** What follows the last age: Kannisto's curve (the default), or nothing. `open` makes it open. */
  closing: z.enum(['kannisto', 'open', 'none']).optional(),
});

export type Rates = z.infer<typeof ratesSchema>;

/** The life table of any rates, whichever model or source they come from. */
export function lifeTable(given: Rates): LifeTableRow[] {
  const { ages, rates, sex, closing = 'kannisto' } = validate(ratesSchema, given, 'rates');
  const last = ages.length - 1;
  const widths = ages.map((age, i) => (i < last ? ages[i + 1] - age : age - ages[i - 1]));
  if (rates.length !== ages.length || widths.some((width) => width <= 0)) {
    throw inputError('Give the ages in rising order, and one rate for each.');
  }
  if (closing === 'open') widths[last] = Infinity;
  const intervals = ages.map((age, i) => ({ age, width: widths[i], rate: rates[i] }));
  const from = closing === 'open' ? last : curveStart(ages, widths);
  if (closing === 'none') return rowsOf(intervals, sex);
  if (from === undefined || rates.slice(from).includes(0)) {
    throw inputError(
      'These rates cannot close a life table: the oldest must be above zero, and a curve needs ten years of age that reach 84. Give more ages, or another "closing".',
    );
  }
  const tail = closing === 'open' ? [] : kannistoTail(intervals.slice(from));
  return rowsOf([...intervals, ...tail], sex);
}
