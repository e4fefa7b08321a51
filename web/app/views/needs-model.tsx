import type { ComponentChildren, JSX } from 'preact';
import { unmetNeed } from '../../engine/prepare.ts';
import type { Result } from '../../engine/result.ts';
import { MODELS, type Model, modelOf } from '../../models/registry.ts';
import { Button, Notice } from '../controls/index.ts';
import { switchModel } from '../state/spec.ts';

const MOST_OFFERED = 3;

interface NeedsModelProps {
  result: Result;
  /** Whether a model would serve. Those that the data cannot take are not offered. */
  serves(model: Model): unknown;
  /** Why the present one does not. */
  children: ComponentChildren;
}

export function NeedsModel({ result, serves, children }: NeedsModelProps): JSX.Element {
  const offered = MODELS.filter(
    (model) => model !== modelOf(result.spec) && serves(model) && !unmetNeed(model, result),
  );
  const actions = offered.slice(0, MOST_OFFERED).map(({ kind, label }) => (
    <Button key={kind} small onClick={() => switchModel(kind)}>
      Switch to {label}
    </Button>
  ));
  return (
    <div class="keep-in-embed">
      <Notice actions={actions}>{children}</Notice>
    </div>
  );
}

/** The present model's name, to begin a sentence with. */
export function modelName({ spec }: Result): string {
  return `“${modelOf(spec).label}”`;
}
