import { computed } from '@preact/signals';
import type { Spec } from '../../engine/spec.ts';
import { awaitingFiles, source } from './data.ts';
import { formatLink, type Link, type ViewState } from './link.ts';
import type { Source } from './read-source.ts';
import { spec } from './spec.ts';
import { viewState, viewWith } from './view.ts';

/** All that makes up an analysis: what is saved to a file, and what a reload restores. */
export interface Work {
  source: Source;
  spec: Spec;
  view: ViewState;
}

export const work = computed(
  (): Work | undefined =>
    source.value && { source: source.value, spec: spec.value, view: viewState.value },
);

export function presentLink(view: ViewState): Link {
  const from = source.value;
  if (from?.kind === 'example') return { example: from.id, spec: spec.value, view };
  return from || awaitingFiles.value ? { ownData: true, spec: spec.value, view } : { view };
}

/** An href to the present analysis with some view options changed; undefined removes one. */
export function linkTo(changes: Record<string, string | undefined>): string {
  return formatLink(presentLink(viewWith(changes)));
}
