// Lists of episodes as a user edits them.
import { rangesOf } from '../data/select.ts';
import { calendarYearOf, type TableFrame } from '../data/table.ts';
import type { Spec } from '../engine/spec.ts';

export type Span = [from: number, to: number];

/** As the core asks: a trend needs this many years outside the episodes. */
const FEWEST_ORDINARY_YEARS = 3;

/** The list that a spec gives, if it gives one. */
export function listedEpisodes({ model }: Spec): Span[] | undefined {
  return model && 'episodes' in model && Array.isArray(model.episodes) ? model.episodes : undefined;
}

export function calendarSpan(table: TableFrame): Span {
  const { years } = rangesOf(table);
  const ages = [table.ages[0], table.ages[table.ages.length - 1]];
  return years.map((year, end) => calendarYearOf(table.layout, ages[end], year)) as Span;
}

/** The table's calendar years, or groups of them. */
function calendarGroups(table: TableFrame): Span[] {
  if (table.layout === 'period') {
    return table.years.map((year, j) => [year, year + table.yearWidths[j] - 1]);
  }
  const [first, last] = calendarSpan(table);
  return Array.from({ length: last - first + 1 }, (_, k) => [first + k, first + k]);
}

const meet = (one: Span, other: Span): boolean => one[0] <= other[1] && other[0] <= one[1];

/** In order, cut to the table, widened to its groups of years, and joined where they overlap. */
export function tidied(spans: Span[], table: TableFrame): Span[] {
  const groups = calendarGroups(table);
  const joined: Span[] = [];
  for (const span of spans.toSorted((a, b) => a[0] - b[0])) {
    const touched = groups.filter((group) => meet(group, span));
    if (touched.length === 0) continue;
    const placed: Span = [touched[0][0], touched[touched.length - 1][1]];
    const last = joined.at(-1);
    if (last && meet(last, placed)) last[1] = Math.max(last[1], placed[1]);
    else joined.push(placed);
  }
  return joined;
}

/** What lies before or after the table. */
export function partsOutside(spans: Span[], table: TableFrame): Span[] {
  const [first, last] = calendarSpan(table);
  return spans
    .flatMap(([from, to]): Span[] => [
      [from, Math.min(to, first - 1)],
      [Math.max(from, last + 1), to],
    ])
    .filter(([from, to]) => from <= to);
}

/** A list with other spans in the table's years. One that the table's edge cuts stays whole. */
export function withSpansInside(list: Span[], spans: Span[], table: TableFrame): Span[] {
  const [first, last] = calendarSpan(table);
  const isCut = (end: number): boolean =>
    (end === first - 1 || end === last) &&
    !(list.some(([, to]) => to === end) && list.some(([from]) => from === end + 1));
  const parts = [...partsOutside(list, table), ...tidied(spans, table)];
  const joined: Span[] = [];
  for (const [from, to] of parts.sort((a, b) => a[0] - b[0])) {
    const before = joined.at(-1);
    if (before?.[1] === from - 1 && isCut(from - 1)) before[1] = to;
    else joined.push([from, to]);
  }
  return joined;
}

export function leavesTrend(spans: Span[], table: TableFrame): boolean {
  const ordinary = calendarGroups(table).filter(
    (group) => !spans.some((span) => meet(group, span)),
  );
  return ordinary.length >= FEWEST_ORDINARY_YEARS;
}

/**
 * The page keeps a user's list whole while the selection changes under it, and fits the part that
 * the table covers. If that leaves no trend, the table is too short for episodes, and says so.
 */
export function withEpisodesInside(spec: Spec, table: TableFrame): Spec {
  const listed = listedEpisodes(spec);
  if (!listed?.length) return spec;
  const inside = tidied(listed, table);
  const episodes = leavesTrend(inside, table) ? inside : 'detect';
  return { ...spec, model: { ...spec.model, episodes } as Spec['model'] };
}
