// Whether a trend forecast can lean on the standard, and what the user hears if it cannot.
import { fixed, significant } from '../common/format.ts';
import { type Warning, warningKind } from '../common/warning.ts';
import { gapToStandard } from '../data/standard/gap.ts';
import { standardOf } from '../data/standard/standard.ts';
import type { Grid, Table } from '../data/table.ts';
import type { TrendOptions } from '../workers/tasks/trend.ts';

/** Log rate. With a larger standard error, a 95% band spans a factor of over 300. */
const HOPELESS_ERROR = 1.5;

export const unlikeNations = warningKind(
  'unlike-nations',
  ({ ratio, from, to }: { ratio: number; from: number; to: number }) => {
    const [gap, cause] =
      ratio < 1
        ? [`${significant(100 * ratio, 2)}% of`, 'as for one cause of death or for select lives']
        : [`${fixed(ratio)} times`, 'which is beyond any nation’s'];
    const ages = from < to ? `ages ${from}-${to}` : `age ${from}`;
    return `The table is forecast alone, without the standard: at ${ages} its rates are ${gap} the standard’s, ${cause}.`;
  },
);

export const beforeStandard = warningKind(
  'before-standard',
  ({ first }: { first: number }) =>
    `The table is forecast alone: its ordinary years end before ${first}, when the standard begins.`,
);

export const cannotCarry = warningKind(
  'cannot-carry-forecast',
  ({ age }: { age: number }) =>
    `Alone, the table cannot carry this forecast: at age ${age} its band spans a factor of over 300. Choose ages with more deaths or a nearer year, or fit it against a larger population of the same kind.`,
);

/** The core's options for leaning on the standard. Undefined if it does not suit the table. */
export function standardFor(
  table: Table,
): Pick<TrendOptions, 'standard' | 'lastAgeIsOpen'> | undefined {
  if (gapToStandard(table)) return undefined;
  return { standard: standardOf(table.sex), lastAgeIsOpen: table.lastAgeIsOpen };
}

/** For a forecast that was to lean on the standard and did not. `se` is over its own years. */
export function whyAlone(table: Table, se: Grid): Warning[] {
  const gap = gapToStandard(table);
  const last = se.map((row) => row.at(-1) ?? 0);
  const widest = Math.max(...last);
  return [
    gap
      ? unlikeNations({ ratio: gap.ratio, from: gap.ages[0], to: gap.ages[1] })
      : beforeStandard({ first: standardOf(table.sex)[0].year }),
    ...(widest > HOPELESS_ERROR ? [cannotCarry({ age: table.ages[last.indexOf(widest)] })] : []),
  ];
}
