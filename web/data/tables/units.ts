// The unit of a grid's numbers and the date of a head count, wherever they are stated.
import type { FileChoice } from '../choices.ts';
import { doubtAbout, type Notes } from '../doubts.ts';
import { POPULATION_DATES, type PopulationDate, type Quantity } from '../roles.ts';
import { isRate, type QuantityWord } from '../text/vocabulary.ts';
import type { Draft } from './drafts.ts';
import type { OpenTable } from './open-table.ts';

export const DATED: Record<PopulationDate, { quantity: Quantity; label: string }> = {
  january: { quantity: 'january-populations', label: '1 January' },
  'mid-year': { quantity: 'exposures', label: 'Mid-year' },
  december: { quantity: 'december-populations', label: '31 December' },
};

/** The choices that would date a population otherwise, by their labels. */
export function otherDates(taken: PopulationDate): Record<string, FileChoice> {
  const others = POPULATION_DATES.filter((date) => date !== taken);
  return Object.fromEntries(others.map((date) => [DATED[date].label, { populationDate: date }]));
}

/** A head count stays `population` if nothing gives its date. */
export function datedQuantity(
  { name, choice, hints }: OpenTable,
  { column, measure }: Draft,
  quantity: QuantityWord | undefined,
  ofYears: PopulationDate | undefined,
  notes: Notes,
): QuantityWord | undefined {
  const own = measure?.date ?? column.date;
  const isHeadCount = /population/.test(quantity ?? '');
  if (choice.populationDate && (isHeadCount || quantity === 'exposures'))
    return DATED[choice.populationDate].quantity;
  const date = own ?? ofYears ?? hints.date;
  if (quantity !== 'population' || !date) return quantity;
  if (date !== 'mid-year' && !own) {
    const text = `populations are taken as those of ${DATED[date].label}`;
    notes.addDoubt(`its ${text}`, doubtAbout(name, `The ${text}.`, otherDates(date)));
  }
  return DATED[date].quantity;
}

function rateScale(table: OpenTable, draft: Draft, notes: Notes): number {
  const { name, choice, hints } = table;
  if (choice.ratesPer) return 1 / choice.ratesPer;
  const own = draft.measure?.per ?? draft.column.per;
  // A life table's title may speak of its 100,000 births.
  const isRadix = hints.lifeTable && draft.first.values.every((value) => !(value > 1));
  const per = own ?? (isRadix ? undefined : hints.per);
  if (!per) return 1;
  const unit = `per ${per.toLocaleString('en')}`;
  const note = `its rates are ${unit}, and are divided by that`;
  if (own) notes.add(note);
  else
    notes.addDoubt(
      note,
      doubtAbout(name, `The rates are taken as ${unit}.`, { 'Per person': { ratesPer: 1 } }),
    );
  return 1 / per;
}

/** What a grid's numbers are to be multiplied by. */
export function scaleOf(
  table: OpenTable,
  draft: Draft,
  quantity: QuantityWord | undefined,
  notes: Notes,
): number {
  const { name, choice, hints } = table;
  if (quantity === 'log-rates') return 1;
  if (isRate(quantity) || (!quantity && choice.ratesPer)) return rateScale(table, draft, notes);
  const [key, what] =
    quantity === 'deaths' || (!quantity && choice.deathsIn)
      ? (['deathsIn', 'deaths'] as const)
      : (['exposuresIn', quantity ? 'populations' : 'counts'] as const);
  if (choice[key]) return choice[key];
  const own = draft.measure?.times ?? draft.column.times;
  // A title's "in thousands" over deaths and populations alike is meant for the populations.
  const times =
    own ?? (quantity === 'deaths' && hints.quantity !== 'deaths' ? undefined : hints.times);
  if (!times) return 1;
  const unit = times === 1000 ? 'thousands' : `units of ${times.toLocaleString('en')}`;
  const note = `its ${what} in ${unit} are multiplied by ${times.toLocaleString('en')}`;
  if (own) notes.add(note);
  else
    notes.addDoubt(
      note,
      doubtAbout(name, `The ${what} are taken to be in ${unit}.`, { 'In persons': { [key]: 1 } }),
    );
  return times;
}
