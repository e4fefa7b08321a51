import * as z from 'zod';
import { inputError } from '../../common/errors.ts';
import { validate } from '../../common/validate.ts';
import { rangeSchema } from '../../data/selection.ts';
import { parseSpec } from '../../engine/spec.ts';
import { parseKept, type StoredWishes } from '../wishes/wishing.ts';

import { fromVersion1 } from './version-1.ts';

const LINK_VERSION = 2;

const foundSchema = z.union([z.array(rangeSchema), z.literal('unrecorded')]);

/** View options as text, by key. Each is checked when a view reads it. */
export type ViewState = Readonly<Record<string, string>>;

/** The episodes that "detect" gave when the work was stored. */
export type Found = z.infer<typeof foundSchema>;

/** What links and saved analyses both hold. */
export interface Settings extends StoredWishes {
  found?: Found;
  view: ViewState;
}

/** What an address holds. It names the data, and never holds the user's own. */
export interface Link extends Partial<Settings> {
  example?: string;
  /** The analysis was of the sender's own files. */
  ownData?: boolean;
  /** Checksums of the files that the spec names, by which they are known under other names. */
  prints?: Record<string, string>;
  view: ViewState;
}

/** Leaves readable what a fragment may hold and mail programs do not stumble over. */
function escaped(text: string): string {
  return encodeURIComponent(text).replaceAll('%3A', ':').replaceAll('%2C', ',');
}

/** The link as a fragment, which browsers do not send to the server. */
export function formatLink({ example, ownData, spec, kept, found, prints, view }: Link): string {
  const entries = Object.entries({
    v: String(LINK_VERSION),
    ...(example !== undefined && { example }),
    ...(ownData && { data: 'own' }),
    ...view,
    ...(prints && { prints: JSON.stringify(prints) }),
    ...(found && { found: JSON.stringify(found) }),
    ...(kept && { kept: JSON.stringify(kept) }),
    ...(spec && { spec: JSON.stringify(spec) }),
  });
  return `#${entries.map(([key, value]) => `${escaped(key)}=${escaped(value)}`).join('&')}`;
}

/** Checks stored settings, and brings those of version 1 up to date. */
export function parseSettings(
  { spec, kept, found }: Partial<Record<keyof Settings, unknown>>,
  view: ViewState,
  version: number,
): Settings {
  const settings = {
    spec: parseSpec(spec),
    ...(kept !== undefined && { kept: parseKept(kept) }),
    ...(found !== undefined && { found: validate(foundSchema, found, 'record of episodes') }),
    view,
  };
  return version === 1 ? fromVersion1(settings) : settings;
}

function parseJson(text: string | undefined): unknown {
  try {
    return text === undefined ? text : JSON.parse(text);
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
    found,
    prints,
    ...view
  } = Object.fromEntries(new URLSearchParams(fragment.replace(/^#/, '')));
  if (v !== '1' && v !== String(LINK_VERSION)) {
    throw inputError(
      `This link has format version ${v}, and this Lexiscope reads up to version ${LINK_VERSION}. Open it on a newer release.`,
    );
  }
  const texts = { spec: parseJson(spec ?? '{}'), kept: parseJson(kept), found: parseJson(found) };
  const settings = parseSettings(texts, view, Number(v));
  return {
    ...(example !== undefined && { example }),
    ...(data !== undefined && { ownData: true }),
    ...(prints !== undefined && {
      prints: validate(z.record(z.string(), z.string()), parseJson(prints), 'link'),
    }),
    ...(spec === undefined ? { view: example === undefined ? view : settings.view } : settings),
  };
}
