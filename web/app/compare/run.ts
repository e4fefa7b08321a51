// The comparison under way, or the last one. It outlasts a visit to another page.
import { effect, signal } from '@preact/signals';
import { reportOf } from '../../common/errors.ts';
import { compare } from '../../compare/compare.ts';
import type { Comparison } from '../../compare/result.ts';
import type { ComparisonSpec } from '../../compare/spec.ts';
import type { Table } from '../../data/table.ts';
import type { Progress } from '../../workers/protocol.ts';
import { source } from '../state/data.ts';
import { fingerprint } from '../state/paths.ts';
import { pool } from '../state/pool.ts';

export type RunState =
  | { phase: 'idle' | 'cancelled' }
  | { phase: 'running'; progress?: Progress }
  | { phase: 'failed'; message: string };

export interface Shown {
  comparison: Comparison;
  table: Table;
  asked: ComparisonSpec;
}

export const runState = signal<RunState>({ phase: 'idle' });
/** It fills in as the methods finish, and stays through a cancel or a failure. */
export const shown = signal<Shown | undefined>(undefined);
let controller: AbortController | undefined;

export function isUpToDate(last: Shown, table: Table | undefined, wanted: ComparisonSpec): boolean {
  return last.table === table && fingerprint(last.asked) === fingerprint(wanted);
}

export function cancelComparison(): void {
  controller?.abort();
  runState.value = { phase: 'cancelled' };
}

export async function startComparison(table: Table, asked: ComparisonSpec): Promise<void> {
  controller?.abort();
  controller = new AbortController();
  const { signal } = controller;
  const enter = (state: RunState): void => {
    if (!signal.aborted) runState.value = state;
  };
  const show = (comparison: Comparison): void => {
    const hasFits = comparison.methods.some(({ fit }) => fit);
    if (!signal.aborted && hasFits) shown.value = { comparison, table, asked };
  };
  enter({ phase: 'running' });
  try {
    const onProgress = (progress: Progress): void => enter({ phase: 'running', progress });
    show(await compare(pool, table, asked, { signal, onProgress, onPartial: show }));
    enter({ phase: 'idle' });
  } catch (error) {
    enter({ phase: 'failed', message: reportOf(error).message });
  }
}

/** Starts a comparison, and gives the function that drops it if it is still under way. */
export function startUnasked(table: Table, asked: ComparisonSpec): () => void {
  void startComparison(table, asked);
  const own = controller;
  return () => {
    if (controller === own && runState.peek().phase === 'running') forget();
  };
}

function forget(): void {
  controller?.abort();
  shown.value = undefined;
  runState.value = { phase: 'idle' };
}

// Fits hold the data, so they must go when the files do.
effect(() => {
  void source.value;
  forget();
});
