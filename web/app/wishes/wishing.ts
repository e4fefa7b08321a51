// From a spec to the wishes behind it: when the user edits it, and when stored work is opened.
import * as z from 'zod';
import { validate } from '../../common/validate.ts';
import { withForecastBy, withModel } from '../../editing/changes.ts';
import { forecastMethodOf } from '../../engine/prepare.ts';
import { parseSpec, type Spec } from '../../engine/spec.ts';
import { DEFAULT_MODEL, kindsThat, modelOf } from '../../models/registry.ts';
import { fingerprint, pruned, withValue } from '../state/paths.ts';
import {
  at,
  granted,
  KEYS,
  partsOfSlot,
  RANGE_KEYS,
  type Subject,
  slotOf,
  type Wishes,
} from './wishes.ts';

/** Work as links and saved analyses hold it: the spec, and the wishes that it does not show. */
export interface StoredWishes {
  spec: Spec;
  kept?: Wishes;
}

/** The page's spec always has these, where it has the section that they belong to. */
const NEVER_LEFT_OUT = ['select.sex', 'model.kind', 'forecast.method'];

const [MODEL_WITH_EPISODES] = kindsThat(({ gives }) => gives.episodes);

const same = (one: unknown, other: unknown): boolean => fingerprint(one) === fingerprint(other);

export function without(wishes: Wishes, slots: string[]): Wishes {
  return Object.fromEntries(Object.entries(wishes).filter(([slot]) => !slots.includes(slot)));
}

/** The wishes, with the least change that gives `key` this value in place of the one in `spec`. */
function withWish(
  wishes: Wishes,
  key: string,
  value: unknown,
  spec: Spec,
  subject: Subject,
): Wishes {
  const [slot, present] = [slotOf(key, spec, subject), at(spec, key)];
  if (value === undefined) {
    const rest = without(wishes, [slot]);
    const isGone =
      NEVER_LEFT_OUT.includes(key) || at(granted(rest, subject).spec, key) === undefined;
    return isGone ? rest : { ...wishes, [slot]: null };
  }
  if (!RANGE_KEYS.includes(key) || !Array.isArray(present)) return { ...wishes, [slot]: value };
  // To move one end of a range says nothing of the other.
  const earlier = (wishes[slot] ?? [null, null]) as unknown[];
  const ends = (value as number[]).map((end, k) => (end === present[k] ? earlier[k] : end));
  const byEnds = { ...wishes, [slot]: ends };
  return same(at(granted(byEnds, subject).spec, key), value)
    ? byEnds
    : { ...wishes, [slot]: value };
}

/** The wishes after each of `keys` has been brought to what it is in `target`. */
function broughtTo(from: Wishes, target: Spec, keys: string[], subject: Subject): Wishes {
  let wishes = from;
  let { spec } = granted(wishes, subject);
  for (const key of keys) {
    if (same(at(spec, key), at(target, key))) continue;
    // The options of a model that was set aside are still that model's.
    const isOption = key.startsWith('model.') && key !== 'model.kind';
    if (isOption && modelOf(spec) !== modelOf(target)) {
      const value = at(target, key);
      if (value !== undefined) wishes = { ...wishes, [slotOf(key, target, subject)]: value };
      continue;
    }
    wishes = withWish(wishes, key, at(target, key), spec, subject);
    spec = granted(wishes, subject).spec;
  }
  return wishes;
}

/** The wishes after the user has made their spec into `edited`. */
export function afterEdit(wishes: Wishes, edited: Spec, subject: Subject): Wishes {
  const [before, next] = [granted(wishes, subject).spec, pruned(edited)];
  // What a change of model or method brings with it is not wished for.
  const { kind } = modelOf(next);
  const switched = kind === modelOf(before).kind ? before : withModel(before, kind);
  const method = next.forecast?.method;
  const implied = method ? withForecastBy(switched, method) : switched;
  const basis = (key: string): Spec =>
    ({ 'model.kind': before, 'forecast.method': switched })[key] ?? implied;
  const changed = KEYS.filter((key) => !same(at(basis(key), key), at(next, key)));
  return broughtTo(wishes, next, changed, subject);
}

/**
 * The one step by which a spec enters the page. Whatever it says, or means by its silence, that new
 * work would not have becomes a wish. So it keeps its meaning, whichever release made it.
 */
export function wishesOf({ spec, kept }: StoredWishes, subject: Subject): Wishes {
  const forecast = spec.forecast && { ...spec.forecast, method: forecastMethodOf(spec) };
  const written = pruned({ ...spec, model: spec.model ?? DEFAULT_MODEL, forecast });
  return { ...broughtTo({}, written, KEYS, subject), ...kept };
}

export function stored(wishes: Wishes, subject: Subject): StoredWishes {
  const { spec } = granted(wishes, subject);
  const shown = wishesOf({ spec }, subject);
  const kept = Object.entries(wishes).filter(
    ([slot, value]) => value !== undefined && !(slot in shown && same(value, shown[slot])),
  );
  return kept.length > 0 ? { spec, kept: Object.fromEntries(kept) } : { spec };
}

/** Checks wishes from outside, each as the spec that would hold it. */
export function parseKept(input: unknown): Wishes {
  const kept = validate(z.record(z.string(), z.unknown()), input, 'list of kept settings');
  for (const [slot, wished] of Object.entries(kept)) {
    const { key, owner } = partsOfSlot(slot);
    if (wished === null && KEYS.includes(key) && !NEVER_LEFT_OUT.includes(key)) continue;
    const hasEnds = RANGE_KEYS.includes(key) && Array.isArray(wished);
    const value = hasEnds ? wished.map((end, k) => end ?? wished[1 - k]) : wished;
    const kind = key === 'model.episodes' ? MODEL_WITH_EPISODES : owner;
    const frame = key.startsWith('model.') ? { model: { kind } } : { forecast: { to: 0 } };
    parseSpec(withValue(frame, key.split('.'), value));
  }
  return kept;
}

/** The wishes, once more files have shown a population to have another name. */
export function renamed(wishes: Wishes, from: string, to: string): Wishes {
  const entries = Object.entries(wishes).map(([slot, value]) => {
    const { key, owner } = partsOfSlot(slot);
    return [owner === from ? `${key}@${to}` : slot, value];
  });
  return Object.fromEntries(entries);
}

/** The wishes that decide how files are read. They are known before the data are. */
export function readingPart(wishes: Wishes): Spec {
  const { files, reference, 'select.population': population } = wishes;
  return pruned({ files, reference, select: { population } } as Spec);
}

export function wishesToRead({ files, select, reference }: Spec): Wishes {
  return { files, reference, 'select.population': select?.population };
}
