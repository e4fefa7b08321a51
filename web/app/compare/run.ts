// The comparison under way, or the last one. It outlasts a visit to another page.
import { effect, signal } from '@preact/signals';
import { compare } from '../../compare/compare.ts';
import type { Comparison } from '../../compare/result.ts';
import type { ComparisonSpec } from '../../compare/spec.ts';
import type { Table } from '../../data/table.ts';
import { source } from '../state/data.ts';
import { LatestRun } from '../state/latest-run.ts';
import { fingerprint } from '../state/paths.ts';
import { pool } from '../state/pool.ts';

export interface Shown {
  comparison: Comparison;
  table: Table;
  asked: ComparisonSpec;
  /** Whether every method has had its turn. */
  isWhole: boolean;
}

const comparing = new LatestRun();
/** The table of the last comparison that was started. */
let started: Table | undefined;

export const runState = comparing.state;
/** It fills in as the methods finish, and stays through a cancel or a failure. */
export const shown = signal<Shown | undefined>(undefined);

export function isUpToDate(last: Shown, table: Table | undefined, wanted: ComparisonSpec): boolean {
  return last.table === table && fingerprint(last.asked) === fingerprint(wanted);
}

export function cancelComparison(): void {
  comparing.cancel();
}

export function startComparison(table: Table, asked: ComparisonSpec): void {
  const show = (comparison: Comparison, isWhole = false): void => {
    const hasFits = comparison.methods.some(({ fit }) => fit);
    if (hasFits) shown.value = { comparison, table, asked, isWhole };
  };
  started = table;
  comparing.start({
    work: ({ unlessLate, ...run }) =>
      compare(pool, table, asked, { ...run, onPartial: unlessLate(show) }),
    onDone: (comparison) => show(comparison, true),
  });
}

export function hasComparison(table: Table): boolean {
  return started === table;
}

// Fits hold the data, so they must go when the files do.
effect(() => {
  void source.value;
  comparing.cancel({ phase: 'idle' });
  shown.value = undefined;
  started = undefined;
});
