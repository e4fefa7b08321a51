// Runs a lesson's experiment whenever its controls move.
import { computed, type ReadonlySignal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import * as z from 'zod';
import { fit } from '../../engine/fit.ts';
import { Button, Notice, ProgressBar } from '../controls/index.ts';
import { pool } from '../state/pool.ts';
import { useRun } from '../state/use-run.ts';
import { viewOption } from '../state/view.ts';
import type { Experiment } from './experiments/experiment.ts';

/** The controls that have been moved, in the address, so that a link or a slide shows the same. */
export const TRIED_KEY = 'try';
const tried = viewOption(TRIED_KEY, z.record(z.string(), z.number()), {});

export interface Knob {
  initial: number;
  min: number;
  max: number;
  /** Whether only whole numbers make sense. */
  whole?: boolean;
}

export interface Controls<Key extends string> {
  settings: ReadonlySignal<Record<Key, number>>;
  /** The props that tie a slider or a choice to one setting. */
  bind(key: Key): { value: number; min: number; max: number; onInput(value: number): void };
}

export function controlsOf<Key extends string>(knobs: Record<Key, Knob>): Controls<Key> {
  const valueFor = (key: Key): number => {
    const { initial, min, max, whole } = knobs[key];
    const value = Math.min(max, Math.max(min, tried.value[key] ?? initial));
    return whole ? Math.round(value) : value;
  };
  const keys = Object.keys(knobs) as Key[];
  return {
    settings: computed(
      () => Object.fromEntries(keys.map((key) => [key, valueFor(key)])) as Record<Key, number>,
    ),
    bind: (key) => ({
      value: valueFor(key),
      min: knobs[key].min,
      max: knobs[key].max,
      onInput(value): void {
        tried.value = { ...tried.value, [key]: value };
      },
    }),
  };
}

interface LiveProps<Settings, Outcome> {
  experiment: Experiment<Settings, Outcome>;
  settings: Settings;
  controls: ComponentChildren;
  /** What the outcome comes to, in a sentence or two. */
  verdict(outcome: Outcome): string;
  figures(outcome: Outcome): JSX.Element;
}

export function Live<Settings, Outcome>(props: LiveProps<Settings, Outcome>): JSX.Element {
  const { experiment, settings, controls, verdict, figures } = props;
  const [attempt, setAttempt] = useState(0);
  const { value, isCurrent, error } = useRun(
    (signal) => experiment((table, spec) => fit(pool, table, spec, { signal }), settings),
    [settings, attempt],
    { patient: true },
  );

  const retry = (
    <Button small onClick={() => setAttempt(attempt + 1)}>
      Try again
    </Button>
  );
  return (
    <div class="lesson-live stack" aria-busy={!isCurrent}>
      <div class="card lesson-controls">
        <div class="toolbar">{controls}</div>
        <p class="lesson-verdict" role="status">
          {value ? verdict(value) : 'Fitting…'}
        </p>
      </div>
      {error && (
        <div class="keep-in-embed">
          <Notice tone="error" actions={retry}>
            {error}
          </Notice>
        </div>
      )}
      {value ? (
        figures(value)
      ) : (
        <div class="card lesson-waiting">{!error && <ProgressBar label="Fitting" />}</div>
      )}
    </div>
  );
}
