// The user's list of episodes covers the population's years, though they see only the selected ones.
import { rangesOf } from '../../data/select.ts';
import type { TableFrame } from '../../data/table.ts';
import { listedEpisodes, type Span, withSpansInside } from '../../editing/episode-lists.ts';
import { populationEpisodes } from '../../engine/episodes.ts';
import { population, tableOf } from '../state/data.ts';
import { reportError } from '../state/notices.ts';
import { valueAt } from '../state/paths.ts';
import { pool } from '../state/pool.ts';
import { amendEpisodes, setSpecValue, spec } from '../state/spec.ts';

export const EPISODES_KEY = ['model', 'episodes'];

/** Adds to a list that has just been begun the episodes that the other years would have shown. */
async function completeList(table: TableFrame): Promise<void> {
  const whole = population.peek();
  if (!whole || `${rangesOf(whole).years}` === `${rangesOf(table).years}`) return;
  const all = tableOf(whole, { ...spec.peek().select, years: undefined });
  const { found } = await populationEpisodes(pool, all, spec.peek());
  amendEpisodes(whole, (listed) => withSpansInside(found, listed, table));
}

/** Sets the episodes of the table's years. Those of other years, listed or found, stay. */
export function setEpisodes(spans: Span[], table: TableFrame): void {
  const wasFound = valueAt(spec.peek(), EPISODES_KEY) === 'detect';
  setSpecValue(EPISODES_KEY, withSpansInside(listedEpisodes(spec.peek()) ?? [], spans, table));
  if (wasFound) completeList(table).catch(reportError);
}
