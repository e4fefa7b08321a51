import { signal } from '@preact/signals';
import type { Spec } from '../../engine/spec.ts';
import type { Found, Link } from './link.ts';
import type { Dataset, Source } from './read-source.ts';

export interface Loaded {
  source: Source;
  dataset: Dataset;
  /** The corrections and the populations under which the files were read. */
  readWith: Spec;
}

export const loaded = signal<Loaded | undefined>(undefined);
/** A link to someone's own data, while the page waits for those files. */
export const awaitedLink = signal<Link | undefined>(undefined);
/** The episodes that opened work was stored with, and its spec's fingerprint, until they are checked. */
export const recordedEpisodes = signal<{ spec: string; found: Found } | undefined>(undefined);
