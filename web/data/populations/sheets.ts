// Workbooks hold more than their data: old versions on hidden sheets, charts and working.
import { quoted } from '../../common/wording.ts';
import { hintsOf } from '../text/hints.ts';
import { yearIn } from '../text/labels.ts';
import type { ReadPart } from './read-part.ts';

/** Sheets to do without, each with the note that says so. */
export type Omission = Map<ReadPart, string>;

/** Whether its name, its title, its headings or the user say that a sheet holds mortality data. */
function isMeant({ part: { candidate }, report, pieces }: ReadPart): boolean {
  const { worksheet, choice, hints } = candidate;
  if (!worksheet || choice.role || choice.columns) return true;
  const { quantity, sex } = hintsOf(worksheet.title, []);
  return Boolean(
    (quantity ?? sex ?? yearIn(worksheet.title)) ||
      (hints.quantity && !hints.quantityFromName) ||
      report.columns?.some(({ role }) => /deaths|exposures|rates|prob|quantity/.test(role)) ||
      pieces.some(({ labelledBy }) => labelledBy === 'table'),
  );
}

function omitting(sheets: ReadPart[], reason: string): Omission {
  return new Map(
    sheets.map((each) => {
      const { worksheet, source } = each.part.candidate;
      const title = quoted(worksheet?.title ?? '');
      return [each, `The sheet ${title} of ${source} ${reason}, and is passed over.`];
    }),
  );
}

const layoutOf = ({ report }: ReadPart): string =>
  JSON.stringify([report.shape, report.columns?.map(({ role }) => role)]);

/** The sets of sheets that may be passed over, in the order in which to try them. */
export function omissionsFor(read: ReadPart[]): Omission[] {
  const hidden = omitting(
    read.filter(({ part }) => part.candidate.worksheet?.hidden),
    'is hidden',
  );
  const unmeant = read.filter((each) => !isMeant(each));
  // Sheet2 with a bad cell, beside a like Sheet1, is data that would be lost.
  const spare = unmeant.filter(
    (each) =>
      !each.error || !unmeant.some((other) => !other.error && layoutOf(other) === layoutOf(each)),
  );
  const others = [[], spare.filter(({ error }) => error), spare].map((sheets) =>
    omitting(sheets, 'is not known to be a mortality table'),
  );
  const all = [...others.map((other) => new Map([...other, ...hidden])), ...others];
  const keyOf = (omission: Omission): string => read.map((each) => omission.has(each)).join();
  return [...new Map(all.map((each) => [keyOf(each), each])).values()].filter(
    ({ size }) => size < read.length,
  );
}
