import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Table } from '../../data/table.ts';
import { withEpisodesInside } from '../../editing/episode-lists.ts';
import type { Fit } from '../../engine/analysis.ts';
import { type FitOptions, fit, fitModel, modelPart, resultOf } from '../../engine/fit.ts';
import type { Result } from '../../engine/result.ts';
import type { Spec } from '../../engine/spec.ts';
import { modelOf } from '../../models/registry.ts';
import { awaitingFiles, selection } from './data.ts';
import { firstLookAt, timeToDraw } from './first-look.ts';
import { LatestRun, type Run } from './latest-run.ts';
import { fingerprint, valueAt, withValue } from './paths.ts';
import { pool } from './pool.ts';
import { readyResult } from './ready-result.ts';
import { identityOf, Recent } from './recent.ts';
import { setSpec, spec } from './spec.ts';
import { page } from './view.ts';

const CACHED_RESULTS = 10;
const GRACE_MS = 200;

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
const fitting = new LatestRun(GRACE_MS);
const shown = signal<Shown | undefined>(undefined);
let stopper: AbortController | undefined;

/** The last good result. It stays through errors, and carries the spec that made it. */
export const result = computed((): Result | undefined => shown.value?.result);
/** The table that `result` was fitted to. */
export const resultTable = computed((): Table | undefined => shown.value?.table);
/** The spec that was asked for to get `result`, without the searched values. */
export const resultAsked = computed((): Spec | undefined => shown.value?.asked);
/** Whether `result` is a first fit that a search is still improving on. */
export const resultIsPreview = computed((): boolean => shown.value?.preview ?? false);
export const fitState = fitting.state;
/** While a slider moves, the spec that is fitted in place of the user's. */
export const heldSpec = signal<Spec | undefined>(undefined);
export const dragging = computed((): boolean => heldSpec.value !== undefined);
/** Whether a step of a drag is being fitted. It turns false between steps. */
export const stepUnderWay = signal(false);

/** Excess deaths are counted by their view and the exports, so their years and baseline cost no fit. */
function fittedPart({ excess, ...rest }: Spec, table: Table): Spec {
  return withEpisodesInside(
    { ...rest, ...(excess?.ages && { excess: { ages: excess.ages } }) },
    table,
  );
}

function keyOf(table: Table, asked: Spec): string {
  return `${identityOf(table)} ${fingerprint(asked)}`;
}

/** Also for fits beside the page's own. One whose tuning was stopped is not kept. */
export async function cachedFit(table: Table, wanted: Spec, options?: FitOptions): Promise<Result> {
  const asked = fittedPart(wanted, table);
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

/** Writes stopped tuning's parameters into the spec, so that a link or a reload gives this fit. */
function keepTuned(table: Table, asked: Spec, tuned: Result): void {
  const kept = (modelOf(asked).tuned ?? [])
    .map((key) => ['model', key])
    .reduce((next, path) => withValue(next, path, valueAt(tuned.spec, path)), spec.peek());
  batch(() => {
    setSpec(kept);
    cache.set(keyOf(table, fittedPart(spec.peek(), table)), tuned);
  });
}

async function runFit(table: Table, asked: Spec, run: Run, stop: AbortSignal): Promise<Result> {
  const { signal, onProgress } = run;
  // The last fit of the same model to the same table is a better stand-in than a default one.
  const wantsPreview = !filledSpec.peek();
  const onPreview = run.unlessLate((first: Result) => {
    shown.value = { result: first, table, asked, preview: true };
  });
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
  const options = { signal, stop, onProgress, onPreview: wantsPreview ? onPreview : undefined };
  return cachedFit(table, asked, options);
}

function startFit(table: Table, asked: Spec): void {
  const stop = new AbortController();
  stopper = stop;
  fitting.start({
    work: (run) => runFit(table, asked, run, stop.signal),
    onDone(result): void {
      shown.value = { result, table, asked };
      if (stop.signal.aborted) keepTuned(table, asked, result);
    },
  });
}

/** Every step of a drag is drawn, even if the slider has moved on. */
function startStep(table: Table, asked: Spec): void {
  fitting.start({
    patient: true,
    work({ signal }): Promise<Result> {
      stepUnderWay.value = true;
      return fit(pool, table, asked, { signal }).finally(() => {
        stepUnderWay.value = false;
      });
    },
    onDone(result): void {
      if (table === selection.peek().table) shown.value = { result, table, asked };
    },
  });
}

function request(table: Table, asked: Spec, isDragStep: boolean): void {
  const known = cache.get(keyOf(table, asked));
  if (known) {
    batch(() => {
      fitting.settle();
      shown.value = { result: known, table, asked };
    });
  } else if (isDragStep) startStep(table, asked);
  else startFit(table, asked);
}

/** Fits the present spec, or says why it cannot be. */
export function refit(): void {
  const { table, error } = selection.value;
  const held = heldSpec.value;
  const asked = held ?? spec.value;
  untracked(() => {
    if (table) request(table, fittedPart(asked, table), held !== undefined);
    else fitting.cancel(error ? { phase: 'failed', error } : { phase: 'idle' });
  });
}

export function cancelFit(): void {
  fitting.cancel();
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
  effect(() => (isPaused.value ? untracked(() => fitting.cancel({ phase: 'idle' })) : refit()));
  effect(() => {
    if (awaitingFiles.value) shown.value = undefined;
  });
}
