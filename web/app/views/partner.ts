// A second table from the same files, to set beside the page's own.
import { inputError } from '../../common/errors.ts';
import type { Population } from '../../data/population.ts';
import { rangesOf } from '../../data/select.ts';
import type { Selection } from '../../data/selection.ts';
import type { Result } from '../../engine/result.ts';
import { modelOf } from '../../models/registry.ts';
import { dataset, source, tableOf } from '../state/data.ts';
import { cachedFit } from '../state/fit.ts';
import { readSource } from '../state/read-source.ts';
import { wishes } from '../state/spec.ts';
import { granted } from '../wishes/wishes.ts';
import { readingPart } from '../wishes/wishing.ts';

/** The same model on the partner's table, with a search of its own. */
export async function fitPartner(
  result: Result,
  select: Selection,
  signal: AbortSignal,
): Promise<{ population: Population; fitted: Result }> {
  const [from, loaded] = [source.peek(), dataset.peek()];
  if (!from || !loaded) throw inputError('Open some data first.');
  const { sex, ages, years } = result.spec.select ?? {};
  const wished = {
    ...wishes.peek(),
    reference: undefined,
    'select.population': select.population ?? wishes.peek()['select.population'],
    'select.sex': select.sex ?? sex,
    'select.ages': ages,
    'select.years': years,
    'model.kind': modelOf(result.spec).kind,
  };
  const { population } = select.population ? await readSource(from, readingPart(wished)) : loaded;
  const covered = rangesOf(population);
  const misses = (own: number[] | undefined, [low, high]: number[]): boolean =>
    !!own && (own[0] > high || own[1] < low);
  if (misses(ages, covered.ages) || misses(years, covered.years)) {
    throw inputError(
      `${population.name} has none of the selected ages or years. Select some that both cover.`,
    );
  }
  const { spec } = granted(wished, { population });
  const table = tableOf(population, spec.select);
  return { population, fitted: await cachedFit(table, spec, { signal }) };
}
