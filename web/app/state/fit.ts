import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { type ErrorReport, reportOf } from '../../common/errors.ts';
import type { Table } from '../../data/table.ts';
import { withEpisodesInside } from '../../editing/episode-lists.ts';
import type { Fit } from '../../engine/analysis.ts';
import { type FitOptions, fit, fitModel, modelPart, resultOf } from '../../engine/fit.ts';
import type { Result } from '../../engine/result.ts';
import type { Spec } from '../../engine/spec.ts';
import { modelOf } from '../../models/registry.ts';
import type { Progress } from '../../workers/protocol.ts';
import { awaitingFiles, selection } from './data.ts';
import { firstLookAt, timeToDraw } from './first-look.ts';
import { fingerprint, valueAt, withValue } from './paths.ts';
import { pool } from './pool.ts';
import { readyResult } from './ready-result.ts';
import { identityOf, Recent } from './recent.ts';
import { LatestOnly } from './scheduler.ts';
import { setSpec, spec } from './spec.ts';
import { page } from './view.ts';

const CACHED_RESULTS = 10;
const GRACE_MS = 200;

export type FitState =
  | { phase: 'idle' | 'cancelled' }
  | { phase: 'running'; progress?: Progress }
  | { phase: 'failed'; error: ErrorReport };

interface Shown {
  result: Result;
  table: Table;
  /** The spec that was asked for. */
  asked: Spec;
  preview?: boolean;
}

const cache = new Recent<Result>(CACHED_RESULTS);
/** Fits before their forecasts, so that a new horizon, assumption or level repeats no search. */
const modelFits = new Recent<Fit>(CACHED_RESULTS);
const scheduler = new LatestOnly(GRACE_MS);
const shown = signal<Shown | undefined>(undefined);
let latestRequest = 0;
let stopper: AbortController | undefined;

/** The last good result. It stays through errors, and carries the spec that made it. */
export const result = computed((): Result | undefined => shown.value?.result);
/** The table that `result` was fitted to. */
export const resultTable = computed((): Table | undefined => shown.value?.table);
/** The spec that was asked for to get `result`, without the searched values. */
export const resultAsked = computed((): Spec | undefined => shown.value?.asked);
/** Whether `result` is a first fit that a search is still improving on. */
export const resultIsPreview = computed((): boolean => shown.value?.preview ?? false);
export const fitState = signal<FitState>({ phase: 'idle' });
/** While a slider moves, the spec that is fitted in place of the user's. */
export const heldSpec = signal<Spec | undefined>(undefined);
export const dragging = computed((): boolean => heldSpec.value !== undefined);
/** Whether a step of a drag is being fitted. It turns false between steps. */
export const stepUnderWay = signal(false);

function keyOf(table: Table, asked: Spec): string {
  return `${identityOf(table)} ${fingerprint(asked)}`;
}

/** Also for fits beside the page's own. One whose tuning was stopped is not kept. */
export async function cachedFit(table: Table, wanted: Spec, options?: FitOptions): Promise<Result> {
  const asked = withEpisodesInside(wanted, table);
  const [key, modelKey] = [keyOf(table, asked), keyOf(table, modelPart(asked))];
  const known = cache.get(key);
  if (known) return known;
  const modelFit = modelFits.get(modelKey) ?? (await fitModel(pool, table, asked, options));
  const isWhole = !options?.stop?.aborted;
  if (isWhole) modelFits.set(modelKey, modelFit);
  const fitted = await resultOf(pool, table, asked, modelFit, options);
  return isWhole ? cache.set(key, fitted) : fitted;
}

export function forgetFits(): void {
  cache.clear();
  modelFits.clear();
}

function show(next: Shown, state: FitState): void {
  batch(() => {
    shown.value = next;
    fitState.value = state;
  });
}

/** Writes stopped tuning's parameters into the spec, so that a link or a reload gives this fit. */
function keepTuned(table: Table, asked: Spec, tuned: Result): void {
  const kept = (modelOf(asked).tuned ?? [])
    .map((key) => ['model', key])
    .reduce((next, path) => withValue(next, path, valueAt(tuned.spec, path)), asked);
  batch(() => {
    setSpec(kept);
    cache.set(keyOf(table, spec.peek()), tuned);
  });
}

async function runFit(table: Table, asked: Spec, id: number, signal: AbortSignal): Promise<void> {
  const isLatest = (): boolean => id === latestRequest;
  const stop = new AbortController();
  stopper = stop;
  // The last fit of the same model to the same table is a better stand-in than a default one.
  const wantsPreview = !filledSpec.peek();
  const onPreview = (first: Result): void => {
    if (isLatest()) shown.value = { result: first, table, asked, preview: true };
  };
  const firstLook = shown.peek()?.table.population !== table.population && firstLookAt(asked);
  const ready = !shown.peek() && (await readyResult(table, asked));
  if (ready) {
    onPreview(ready);
    // The core is fetched only once the first plot has had the network and the processor.
    await timeToDraw();
  } else if (firstLook) {
    const isFirstPlot = !shown.peek();
    // Whatever stops the stand-in is for the real fit to report.
    await fit(pool, table, firstLook, { signal }).then(onPreview, () => {});
    // With two cores, a search that starts now slows the page's first, cold drawing.
    if (isFirstPlot && pool.size <= 2) await timeToDraw();
  }
  const fitted = await cachedFit(table, asked, {
    signal,
    stop: stop.signal,
    onProgress(progress): void {
      if (isLatest()) fitState.value = { phase: 'running', progress };
    },
    onPreview: wantsPreview ? onPreview : undefined,
  });
  if (!isLatest()) return;
  show({ result: fitted, table, asked }, { phase: 'idle' });
  if (stop.signal.aborted) keepTuned(table, asked, fitted);
}

/** Every step of a drag is drawn, even if the slider has moved on, unless a later fit is there. */
async function runStep(table: Table, asked: Spec, signal: AbortSignal): Promise<void> {
  stepUnderWay.value = true;
  const fitted = await fit(pool, table, asked, { signal }).finally(() => {
    stepUnderWay.value = false;
  });
  if (fitState.peek().phase === 'running' && table === selection.peek().table) {
    shown.value = { result: fitted, table, asked };
  }
}

function request(table: Table, asked: Spec, isDragStep: boolean): void {
  const id = ++latestRequest;
  const known = cache.get(keyOf(table, asked));
  if (known) {
    scheduler.submit({ run: () => Promise.resolve() });
    show({ result: known, table, asked }, { phase: 'idle' });
    return;
  }
  fitState.value = { phase: 'running' };
  const fail = (error: unknown): void => {
    if (id === latestRequest) fitState.value = { phase: 'failed', error: reportOf(error) };
  };
  scheduler.submit({
    patient: isDragStep,
    run: (signal) =>
      (isDragStep ? runStep(table, asked, signal) : runFit(table, asked, id, signal)).catch(fail),
  });
}

function abandon(state: FitState): void {
  latestRequest += 1;
  scheduler.cancel();
  fitState.value = state;
}

/** Fits the present spec, or says why it cannot be. */
export function refit(): void {
  const { table, error } = selection.value;
  const held = heldSpec.value;
  const asked = held ?? spec.value;
  untracked(() => {
    if (table) request(table, withEpisodesInside(asked, table), held !== undefined);
    else abandon(error ? { phase: 'failed', error } : { phase: 'idle' });
  });
}

export function cancelFit(): void {
  abandon({ phase: 'cancelled' });
}

/** Ends tuning; the fit finishes with the best parameters so far. */
export function stopFit(): void {
  stopper?.abort();
}

/** The present result's own spec, if it is a fit of the chosen model to the selected table. */
export const filledSpec = computed((): Result['spec'] | undefined => {
  const last = shown.value;
  const isSameModel = last?.asked.model?.kind === spec.value.model?.kind;
  return last && isSameModel && last.table === selection.value.table ? last.result.spec : undefined;
});

/** From now on, every change of the data or the spec fits again by itself. */
export function fitOnEveryChange(): void {
  // The atlas needs every core for fits of its own.
  const isPaused = computed((): boolean => page.value === 'atlas');
  effect(() => (isPaused.value ? untracked(() => abandon({ phase: 'idle' })) : refit()));
  effect(() => {
    if (awaitingFiles.value) shown.value = undefined;
  });
}
