import { computed } from '@preact/signals';
import { printsOf } from '../data/recognising.ts';
import { foundEpisodes } from '../saving/found-episodes.ts';
import { source, type Work } from './data.ts';
import { formatLink, type Link, type Settings, type ViewState } from './link.ts';
import { awaitedLink } from './loaded.ts';
import { storedWishes } from './spec.ts';
import { viewState, viewWith } from './view.ts';

const settings = computed(
  (): Omit<Settings, 'view'> | undefined =>
    storedWishes.value && { ...storedWishes.value, found: foundEpisodes.value },
);

export const work = computed(
  (): Work | undefined =>
    source.value &&
    settings.value && { source: source.value, ...settings.value, view: viewState.value },
);

export function presentLink(view: ViewState): Link {
  const [from, stored] = [source.value, settings.value];
  if (!from || !stored) return { ...awaitedLink.value, view };
  if (from.kind === 'example') return { example: from.id, ...stored, view };
  return { ownData: true, ...stored, prints: printsOf(from.files, stored.spec), view };
}

/** An href to the present analysis with some view options changed; undefined removes one. */
export function linkTo(changes: Record<string, string | undefined>): string {
  return formatLink(presentLink(viewWith(changes)));
}
