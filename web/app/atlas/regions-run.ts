// The work on the regions. They are read once, however often the choices change.
import { computed, effect, signal, untracked } from '@preact/signals';
import { type LoadedRegions, loadRegions } from '../../measures/regions/load.ts';
import { regionsOf } from '../../measures/regions/regions.ts';
import type { RegionsSpec } from '../../measures/regions/spec.ts';
import type { Regions } from '../../measures/regions/types.ts';
import { LatestRun } from '../state/latest-run.ts';
import { fingerprint } from '../state/paths.ts';
import { pool } from '../state/pool.ts';
import { page } from '../state/view.ts';
import { regionChoices } from './choices.ts';
import { filesKey, loaderOf, shownData, shownPart, shownSex } from './run.ts';

export const estimating = new LatestRun();
const answer = signal<{ key: string; regions: Regions } | undefined>(undefined);
let read: { key: string; loaded: LoadedRegions } | undefined;
let started = { files: '', wanted: '' };

const spec = computed((): RegionsSpec => {
  const { years, whole, standard, horizon } = regionChoices;
  const sex = shownSex.value;
  return {
    select: { sex: sex === 'both' ? undefined : sex, years: years.value },
    regions: { whole: whole.value, standard: standard.value },
    ...(horizon.value !== undefined && { forecast: { to: horizon.value } }),
  };
});
const readingKey = computed((): string => fingerprint([filesKey.value, regionChoices.whole.value]));
const wanted = computed((): string => fingerprint([filesKey.value, spec.value]));

/** An earlier answer stays in view only while the next is on its way. */
export const shownRegions = computed((): Regions | undefined =>
  answer.value?.key === wanted.value || estimating.state.value.phase === 'running'
    ? answer.value?.regions
    : undefined,
);

export function estimateRegions(): void {
  const [data, asked, key, source] = [shownData.value, spec.value, wanted.value, readingKey.value];
  if (!data) return;
  estimating.start({
    async work(run) {
      const loaded =
        read?.key === source
          ? read.loaded
          : await loadRegions({ ...data, load: loaderOf(data) }, asked.regions?.whole, run);
      if (!run.signal.aborted) read = { key: source, loaded };
      return regionsOf(pool, loaded, asked, run);
    },
    onDone(regions) {
      answer.value = { key, regions };
    },
  });
}

effect(() => {
  // What was read must go when the files do.
  if (filesKey.value !== started.files) {
    estimating.cancel({ phase: 'idle' });
    [read, answer.value] = [undefined, undefined];
    started = { files: filesKey.value, wanted: '' };
  }
  const key = wanted.value;
  if (page.value !== 'atlas' || shownPart.value !== 'regions' || key === started.wanted) return;
  started.wanted = key;
  untracked(estimateRegions);
});
