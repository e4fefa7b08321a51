import * as z from 'zod';
import { inputError } from '../../common/errors.ts';
import { validate } from '../../common/validate.ts';
import { parseSpec, type Spec } from '../../engine/spec.ts';
import type { Wishes } from '../wishes/wishes.ts';
import { parseKept } from '../wishes/wishing.ts';

import { viewOfVersion1 } from './version-1.ts';

const LINK_VERSION = 2;

/** View options as text, by key. Each is checked when a view reads it. */
export type ViewState = Readonly<Record<string, string>>;

/** What an address holds. It names the data, and never holds the user's own. */
export interface Link {
  example?: string;
  /** The analysis was of the sender's own files. */
  ownData?: boolean;
  spec?: Spec;
  /** The wishes that the spec does not show. */
  kept?: Wishes;
  /** Checksums of the files that the spec names, by which they are known under other names. */
  prints?: Record<string, string>;
  view: ViewState;
}

/** Leaves readable what a fragment may hold and mail programs do not stumble over. */
function escaped(text: string): string {
  return encodeURIComponent(text).replaceAll('%3A', ':').replaceAll('%2C', ',');
}

/** The link as a fragment, which browsers do not send to the server. */
export function formatLink({ example, ownData, spec, kept, prints, view }: Link): string {
  const entries = Object.entries({
    v: String(LINK_VERSION),
    ...(example !== undefined && { example }),
    ...(ownData && { data: 'own' }),
    ...view,
    ...(prints && { prints: JSON.stringify(prints) }),
    ...(kept && { kept: JSON.stringify(kept) }),
    ...(spec && { spec: JSON.stringify(spec) }),
  });
  return `#${entries.map(([key, value]) => `${escaped(key)}=${escaped(value)}`).join('&')}`;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw inputError('The settings in this link are cut off or damaged. Ask for the whole link.');
  }
}

export function parseLink(fragment: string): Link {
  const {
    v = '1',
    example,
    data,
    spec,
    kept,
    prints,
    ...view
  } = Object.fromEntries(new URLSearchParams(fragment.replace(/^#/, '')));
  if (v !== '1' && v !== String(LINK_VERSION)) {
    throw inputError(
      `This link has format version ${v}, and this Lexiscope reads up to version ${LINK_VERSION}. Open it on a newer release.`,
    );
  }
  const parsed = spec === undefined ? undefined : parseSpec(parseJson(spec));
  const holdsWork = example !== undefined || parsed;
  return {
    ...(example !== undefined && { example }),
    ...(data !== undefined && { ownData: true }),
    ...(parsed && { spec: parsed }),
    ...(kept !== undefined && { kept: parseKept(parseJson(kept)) }),
    ...(prints !== undefined && {
      prints: validate(z.record(z.string(), z.string()), parseJson(prints), 'link'),
    }),
    view: v === '1' && holdsWork ? viewOfVersion1(parsed ?? {}, view) : view,
  };
}
