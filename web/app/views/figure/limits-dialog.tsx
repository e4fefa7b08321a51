import type { JSX } from 'preact';
import type { Colouring, Unit } from '../../../charts/chart.ts';
import { LIMIT_RULES, limitsOf, rangeOf } from '../../../charts/limits.ts';
import { inputError } from '../../../common/errors.ts';
import { Button, Dialog, NumberField } from '../../controls/index.ts';
import { heldLimits, quantityOf } from './held-limits.ts';

const LABELS: Record<Unit, string[]> = {
  rate: ['Lowest rate', 'Highest rate'],
  effect: ['Largest rise, %'],
  ratio: ['Largest ratio'],
  improvement: ['Largest change, %'],
  number: ['Largest value'],
  gain: ['Largest gain'],
};

export function LimitsDialog({
  colouring,
  onClose,
}: {
  colouring: Colouring;
  onClose(): void;
}): JSX.Element {
  const { unit, held } = colouring;
  const quantity = quantityOf(colouring);
  const limits = held ? heldLimits.value[quantity] : limitsOf(colouring);
  const hold = (next: number[]): void => {
    if (!rangeOf(unit, next)) throw inputError(`Give ${LIMIT_RULES[unit]}.`);
    heldLimits.value = { ...heldLimits.value, [quantity]: next };
  };
  const release = (): void => {
    const { [quantity]: _released, ...others } = heldLimits.value;
    heldLimits.value = others;
  };
  return (
    <Dialog title="Colour limits" onClose={onClose}>
      <p class="muted small">
        {held ? 'These are held' : 'These follow the data. Once you change or hold them, they stay'}{' '}
        for every population, sex and model, so that a colour means the same in each.
      </p>
      <div class="toolbar image-settings">
        {LABELS[unit].map((label, k) => (
          <NumberField
            key={label}
            label={label}
            help="Values beyond it take the end colour."
            value={limits[k]}
            onChange={(value) => (value === undefined ? release() : hold(limits.with(k, value)))}
          />
        ))}
        <Button onClick={held ? release : () => hold(limits)}>
          {held ? 'Follow the data' : 'Hold these'}
        </Button>
      </div>
    </Dialog>
  );
}
