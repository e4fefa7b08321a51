import type { JSX } from 'preact';
import { hasGroups } from '../../data/table.ts';
import { newModel, USUAL_CLOSING } from '../../engine/defaults.ts';
import { FORECASTS } from '../../forecasts/list.ts';
import { modelOf } from '../../models/registry.ts';
import { table } from '../state/data.ts';
import { filledSpec } from '../state/fit.ts';
import { type Path, valueAt } from '../state/paths.ts';
import { type Editable, setSpec, spec, withOption } from '../state/spec.ts';

/** One control of the side panel, and the part of the spec that it edits. */
export interface Setting extends Editable {
  /** Shown without unfolding the expert settings. */
  main?: boolean;
  /** Whether it has no effect just now. */
  idle?: boolean;
  control: JSX.Element;
}

export function pathOf(key: string): Path {
  return key.split('.');
}

/** The value that the user gave, if any. */
export function given<Value>(key: string): Value | undefined {
  return valueAt(spec.value, pathOf(key)) as Value | undefined;
}

/** The value that the present fit used, if there is one. */
export function used<Value>(key: string): Value | undefined {
  return valueAt(filledSpec.value, pathOf(key)) as Value | undefined;
}

export function give(option: Editable, value: unknown): void {
  setSpec(withOption(spec.peek(), option, value));
}

/** Whether it differs from what new work has. */
export function isChanged({ key, fallback }: Editable): boolean {
  const usual = valueAt(
    {
      model: newModel(modelOf(spec.value).kind),
      forecast: FORECASTS.trend.opening,
      closing: USUAL_CLOSING,
      singleAges: table.value && hasGroups(table.value),
    },
    pathOf(key),
  );
  return (given(key) ?? fallback) !== (usual ?? fallback);
}
