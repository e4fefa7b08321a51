// Stored work keeps "detect", and records what was found. If they are found otherwise when it is
// opened, the page says so.
import { computed, effect } from '@preact/signals';
import { listOf } from '../../common/wording.ts';
import { listedEpisodes, type Span } from '../../editing/episode-lists.ts';
import { spanLabel } from '../../results/labels.ts';
import { table } from '../state/data.ts';
import { result, resultAsked, resultIsPreview, resultTable } from '../state/fit.ts';
import type { Found } from '../state/link.ts';
import { recordedEpisodes } from '../state/loaded.ts';
import { notify } from '../state/notices.ts';
import { fingerprint, valueAt } from '../state/paths.ts';
import { spec } from '../state/spec.ts';
import { embeddedFigure } from '../state/view.ts';
import { EPISODES_KEY, setEpisodes } from '../wishes/episodes.ts';

/** Absent unless the present spec detects episodes, and its fit is there. */
const foundNow = computed((): Span[] | undefined => {
  const isPresent =
    resultTable.value === table.value && fingerprint(resultAsked.value) === fingerprint(spec.value);
  if (!result.value || !isPresent || resultIsPreview.value) return undefined;
  const detects = valueAt(spec.value, EPISODES_KEY) === 'detect';
  return detects ? listedEpisodes(result.value.spec) : undefined;
});

const recorded = computed((): Found | undefined =>
  recordedEpisodes.value?.spec === fingerprint(spec.value)
    ? recordedEpisodes.value.found
    : undefined,
);

/** What to store with the work. */
export const foundEpisodes = computed((): Found | undefined => foundNow.value ?? recorded.value);

const told = (spans: Span[]): string => listOf(spans.map((span) => spanLabel(...span))) || 'none';

function tell(then: Found, now: Span[]): void {
  const [options, selected] = [{ lasting: true }, table.peek()];
  if (then === 'unrecorded') {
    notify(
      `Episodes are now found on the whole population, both sexes and all ages, so they may differ from those that you saw. Here they are: ${told(now)}.`,
      options,
    );
  } else if (selected && fingerprint(then) !== fingerprint(now)) {
    notify(`This work was saved with the episodes: ${told(then)}. They are now: ${told(now)}.`, {
      ...options,
      action: { label: 'Use the saved ones', run: () => setEpisodes(then, selected) },
    });
  }
}

export function compareFoundEpisodes(): void {
  effect(() => {
    const [then, now] = [recorded.value, foundNow.value];
    if (!then || !now) return;
    recordedEpisodes.value = undefined;
    if (!embeddedFigure.value) tell(then, now);
  });
}
