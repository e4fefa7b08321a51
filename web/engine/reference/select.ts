// Which part of the reference is fitted, and why it may be refused.
import { inputError } from '../../common/errors.ts';
import { listOf } from '../../common/wording.ts';
import { type Population, sexesOf } from '../../data/population.ts';
import { rangesOf } from '../../data/select.ts';
import type { Selection } from '../../data/selection.ts';
import { isUndated, type Sex, type Table } from '../../data/table.ts';
import { newSpec } from '../defaults.ts';

type Range = [from: number, to: number];

function sexFor(table: Table, reference: Population, wanted?: Sex): Sex | undefined {
  const [held, sex] = [sexesOf(reference), wanted ?? table.sex];
  if (held.length === 0) return undefined;
  if (sex ? held.includes(sex) : held.length === 1) return sex ?? held[0];
  const choices = listOf(held, 'or');
  throw inputError(
    sex
      ? `The reference, ${reference.name}, has no data for the sex "${sex}". Choose ${choices} as the sex of the reference.`
      : `Nothing says which sex ${table.population} is, and the reference, ${reference.name}, holds more than one sex. Say whether it is ${choices} (in the file's details, select.sex, or --sex).`,
  );
}

function checkCover(table: Table, reference: Population): void {
  const { name, layout, lastAgeIsOpen } = reference;
  if (layout !== table.layout) {
    throw inputError(
      `The reference, ${name}, has ${layout} files, and this table has ${table.layout} files. Give both of one kind.`,
    );
  }
  if (isUndated(table) !== isUndated(reference)) {
    const undated = isUndated(table) ? table.population : name;
    throw inputError(
      `${undated} has no years, so it cannot be matched with the other table. Give its file a year.`,
    );
  }
  const [own, covered] = [rangesOf(table), rangesOf(reference)];
  // An open group gives the rate of no single age.
  if (lastAgeIsOpen && !table.lastAgeIsOpen) covered.ages[1] -= 1;
  const axes = ['ages', 'years'] as const;
  const told = (ranges: typeof own, only: readonly (keyof typeof own)[]): string =>
    listOf(only.map((axis) => `${axis} ${ranges[axis].join(' to ')}`));
  const short = axes.filter(
    (axis) => own[axis][0] < covered[axis][0] || own[axis][1] > covered[axis][1],
  );
  if (short.length > 0) {
    throw inputError(
      `The reference, ${name}, covers ${told(covered, short)}, and this table has ${told(own, short)}. Select ${listOf(short)} that it covers, or choose another reference.`,
    );
  }
  for (const axis of axes) {
    const edges = [...reference[axis], rangesOf(reference)[axis][1] + 1];
    const isOpen = axis === 'ages' && table.lastAgeIsOpen;
    const cut = [...table[axis], ...(isOpen ? [] : [own[axis][1] + 1])].find(
      (edge) => !edges.includes(edge),
    );
    if (cut === undefined) continue;
    throw inputError(
      `The reference, ${name}, has no group of ${axis} that starts at ${cut}, as this table does. Choose a reference with single ${axis}, or with the same groups.`,
    );
  }
}

/** The default analysis's ages and years, widened to hold the table's, and ended at `lastYear`. */
export function referenceSelection(
  table: Table,
  { population, lastYear = Infinity }: NonNullable<Table['reference']>,
  wantedSex?: Sex,
): Selection {
  const sex = sexFor(table, population, wantedSex);
  if (population.name === table.population && sex === table.sex) {
    throw inputError(
      `${table.population} cannot be its own reference. Choose another population, or another sex.`,
    );
  }
  checkCover(table, population);
  const own = rangesOf(table);
  if (table.lastAgeIsOpen) own.ages[1] = rangesOf(population).ages[1];
  const usual = { ...own, ...newSpec(population, { select: { sex } }).select };
  const [ages, years] = (['ages', 'years'] as const).map(
    (axis): Range => [
      Math.min(usual[axis][0], own[axis][0]),
      Math.max(usual[axis][1], own[axis][1]),
    ],
  );
  return { population: population.id, sex, ages, years: [years[0], Math.min(years[1], lastYear)] };
}
