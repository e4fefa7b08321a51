import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Option } from '../../models/options.ts';
import { Button, Slider } from '../controls/index.ts';
import { useDraft } from '../controls/inputs.tsx';
import { formatSignificant, parseNumber } from '../controls/text-forms.ts';
import { dragParameter, endDrag, releasedSpec, releaseParameter } from '../state/drag.ts';
import { valueAt } from '../state/paths.ts';
import { spec } from '../state/spec.ts';
import { give, pathOf, used } from './setting.ts';

/** A smoothing parameter: searched for, or set with a slider that fits again while it moves. */
export function ParameterSlider({
  option,
  track,
}: { option: Option } & Required<Pick<Option, 'track'>>): JSX.Element {
  const { key, label, help } = option;
  const chosen = valueAt(releasedSpec.value ?? spec.value, pathOf(key)) as number | undefined;
  const isAutomatic = chosen === undefined;
  const value = chosen ?? used<number>(key);
  // While a search runs there is no value, and the thumb stays where it was.
  const lastPosition = useRef(Math.sqrt(track.min * track.max));
  const position = value ?? lastPosition.current;
  lastPosition.current = position;
  const set = (next: number | undefined): void => {
    endDrag();
    give(option, next);
  };
  const draft = useDraft(
    [value === undefined ? '' : formatSignificant(value)],
    ([text]) => set(text.trim() ? parseNumber(text, { min: 0 }) : undefined),
    // A search that ends meanwhile must not wipe out what is being typed.
    chosen ?? 'searched',
  );
  return (
    <div class={isAutomatic ? 'parameter automatic' : 'parameter'}>
      <Slider
        {...track}
        log
        label={label}
        help={help}
        error={draft.error}
        value={position}
        onInput={(next) => dragParameter(option, next)}
        onCommit={releaseParameter}
        onRelease={endDrag}
        aside={
          <>
            <input aria-label={`Value of ${label}`} placeholder="…" {...draft.attributes(0)} />
            <Button
              small
              aria-label={`Auto ${label}`}
              aria-pressed={isAutomatic}
              title={isAutomatic ? 'Keep this value' : 'Search for the best value again'}
              onClick={() => set(isAutomatic ? position : undefined)}
            >
              Auto
            </Button>
          </>
        }
      />
    </div>
  );
}
