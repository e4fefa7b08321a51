import { computed, signal } from '@preact/signals';
import * as z from 'zod';
import type { ViewState } from './link.ts';
import { change, type Place } from './undo.ts';

/** Changes of one option that come this fast are a drag, and one step to undo. */
const DRAG_MS = 400;

export const viewState = signal<ViewState>({});

/** The keys whose changes are steps for the browser's Back button. */
export const historyKeys = new Set<string>();

export interface ViewOption<Value> {
  value: Value;
}

function decode<Value>(text: string | undefined, schema: z.ZodType<Value>, fallback: Value): Value {
  if (text === undefined) return fallback;
  const plain = schema.safeParse(text);
  if (plain.success) return plain.data;
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return fallback;
  }
}

function encode(value: unknown): string | undefined {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** The present view with some keys changed; undefined removes one. */
export function viewWith(changes: Record<string, string | undefined>): ViewState {
  const entries = Object.entries({ ...viewState.value, ...changes });
  return Object.fromEntries(entries.filter(([, text]) => text !== undefined)) as ViewState;
}

interface Role {
  /** It says where the user is, and its changes are steps for the browser's Back button. */
  history?: boolean;
  /** It only points at a part of what is shown, and Undo passes it by. */
  pointer?: boolean;
}

/**
 * A view's option, kept in the address, in saved analyses and in the browser's storage. It reads
 * like a signal. A stored value that `schema` refuses gives `fallback`.
 */
export function viewOption<Value>(
  key: string,
  schema: z.ZodType<Value>,
  fallback: NoInfer<Value>,
  { history, pointer }: Role = {},
): ViewOption<Value> {
  if (history) historyKeys.add(key);
  const text = computed((): string | undefined => viewState.value[key]);
  const decoded = computed((): Value => decode(text.value, schema, fallback));
  const place: Place<string | undefined> = {
    get value(): string | undefined {
      return text.peek();
    },
    set value(next: string | undefined) {
      viewState.value = viewWith({ [key]: next });
    },
  };
  return {
    get value(): Value {
      return decoded.value;
    },
    set value(next: Value) {
      const wanted = encode(next) === encode(fallback) ? undefined : encode(next);
      if (wanted === place.value) return;
      if (history || pointer || !showsAnalysis.peek()) place.value = wanted;
      else change(place, wanted, DRAG_MS);
    },
  };
}

export const PAGES = ['explore', 'atlas', 'compare', 'lessons', 'about'] as const;
export type Page = (typeof PAGES)[number];

export const page = viewOption('page', z.enum(PAGES), 'explore', { history: true });

/** Whether the page is one that works on the loaded data and the spec. */
export const showsAnalysis = computed((): boolean => ['explore', 'compare'].includes(page.value));

/** The id of the chosen tab. Absent, the first that applies is shown. */
export const activeView = viewOption('view', z.string().optional(), undefined, { history: true });

/** In embed mode, the id of the one figure to show. */
export const embeddedFigure = viewOption('embed', z.string().min(1).optional(), undefined);
