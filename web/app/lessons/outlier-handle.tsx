import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { fixed } from '../../common/format.ts';
import type { PlotArea } from '../views/figure/canvas.tsx';
import { CALM_RATE, OUTLIER_YEAR } from './experiments/outlier.ts';

export const OUTLIER_HELP = 'Multiplies the outlier’s death rate; you can also drag its ring.';
/** In decades. */
export const OUTLIER_STEP = 0.02;

const STEPS: Record<string, number> = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
  PageUp: 5,
  PageDown: -5,
  Home: -Infinity,
  End: Infinity,
};

export function factorText(factor: number): string {
  return `× ${fixed(factor, 2)}`;
}

interface HandleProps {
  area: PlotArea;
  /** What the outlier's rate is multiplied by. */
  value: number;
  min: number;
  max: number;
  onInput(factor: number): void;
}

/** A ring on the outlier, for the pointer and the keyboard alike. */
export function OutlierHandle({ area, value, min, max, onInput }: HandleProps): JSX.Element {
  const helpId = useId();
  const decadesPerPixel = (area.y[1] - area.y[0]) / area.height;
  const left = area.left + (area.width * (OUTLIER_YEAR - area.x[0])) / (area.x[1] - area.x[0]);
  const top = area.top + (area.y[1] - Math.log10(CALM_RATE * value)) / decadesPerPixel;
  const moveBy = (decades: number): void =>
    onInput(Number(Math.min(max, Math.max(min, value * 10 ** decades)).toPrecision(3)));
  return (
    <div
      class="outlier-handle"
      style={{ left, top }}
      role="slider"
      tabIndex={0}
      aria-label={`The outlier in ${OUTLIER_YEAR}`}
      aria-orientation="vertical"
      aria-describedby={helpId}
      aria-valuemin={min}
      aria-valuemax={max}
      aria-valuenow={value}
      aria-valuetext={factorText(value)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientY }) => {
        if (!currentTarget.hasPointerCapture(pointerId)) return;
        const box = currentTarget.getBoundingClientRect();
        moveBy((box.top + box.height / 2 - clientY) * decadesPerPixel);
      }}
      onKeyDown={(event) => {
        if (!(event.key in STEPS)) return;
        event.preventDefault();
        moveBy(STEPS[event.key] * OUTLIER_STEP);
      }}
    >
      <span id={helpId} class="visually-hidden">
        Drag it, or use the arrow keys, to raise or lower that year’s death rate.
      </span>
    </div>
  );
}
