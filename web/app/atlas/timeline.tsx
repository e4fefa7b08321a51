import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { namerFor } from '../../atlas/answers.ts';
import type { Digest, Span } from '../../atlas/digest.ts';
import { yearlyExcess, yearsCovered } from '../../atlas/episodes.ts';
import { UNITS } from '../../charts/colours.ts';
import { ticksOn } from '../../charts/ticks.ts';
import { listOf } from '../../common/wording.ts';
import { EXCESS_COLOURING } from '../../plots/atlas.ts';
import { spanLabel } from '../../results/labels.ts';
import { Card } from '../controls/index.ts';
import { episode } from './choices.ts';
import {
  type Palette,
  Picture,
  placeOn,
  pointedAt,
  ScaleBar,
  usePalette,
  valueAt,
} from './picture.tsx';
import { explore } from './run.ts';

function over(axis: Span, [from, to]: Span): { left: string; width: string } {
  const start = Math.max(from, axis[0]);
  return { left: placeOn(axis, start), width: placeOn(axis, axis[0] + to - start + 1) };
}

interface StripProps {
  digest: Digest;
  years: Span;
  chosen: Span;
  palette: Palette;
  onRead(text: string): void;
}

/** The keyboard chooses years with the controls above, so a strip is only a picture to it. */
function Strip({ digest, years, chosen, palette, onRead }: StripProps): JSX.Element {
  const values = useMemo(() => yearlyExcess(digest).map(Math.log1p), [digest]);
  const frame = { ...digest.frame, ages: [0], ageWidths: [1] };
  const axes = { ages: [0, 0] as Span, years };
  const own = digest.episodes.map((one) => one.years);
  const read = (event: PointerEvent): void => {
    const { year } = pointedAt(event, axes);
    const value = valueAt(frame, values, 0, year);
    onRead(Number.isFinite(value) ? `${digest.label}, ${year}: ${UNITS.effect.text(value)}` : '');
  };
  const choose = (event: MouseEvent): void => {
    const { year } = pointedAt(event, axes);
    episode.value = own.find(([from, to]) => from <= year && year <= to) ?? [year, year];
  };
  const told = listOf(own.map((span) => spanLabel(...span))) || 'none';
  return (
    <div class="atlas-strip" role="img" aria-label={`Episodes of ${digest.label}: ${told}`}>
      <Picture
        {...{ frame, values, axes, palette }}
        onPointerMove={read}
        onPointerLeave={() => onRead('')}
        onClick={choose}
      />
      <span class="atlas-chosen" style={over(years, chosen)} />
      {own.map((span) => (
        <span key={span[0]} class="atlas-episode" style={over(years, span)} />
      ))}
    </div>
  );
}

export function Timeline({ digests, chosen }: { digests: Digest[]; chosen: Span }): JSX.Element {
  const palette = usePalette(EXCESS_COLOURING);
  const readout = useSignal('');
  const years = yearsCovered(digests);
  const name = namerFor(digests);
  const onRead = (text: string): void => {
    readout.value = text;
  };
  return (
    <Card title="Deaths against the trend, year by year">
      <div class="toolbar atlas-key">
        <ScaleBar {...{ palette }} label="Above the trend" />
        <p class="muted small">Episodes are underlined. Click one, or any year, to rank it.</p>
        <p class="small atlas-pointed">{readout}</p>
      </div>
      <div class="atlas-timeline">
        <div class="atlas-axis" aria-hidden="true">
          {ticksOn({ kind: 'whole', range: years }, 7).map(({ value: year }) => (
            <span key={year} style={{ left: placeOn(years, year + 0.5) }}>
              {year}
            </span>
          ))}
        </div>
        {digests.map((digest) => (
          <div key={`${digest.id} ${digest.frame.sex}`} class="atlas-row">
            <button type="button" class="text-button" onClick={() => explore(digest)}>
              {name(digest)}
            </button>
            <Strip {...{ digest, years, chosen, palette, onRead }} />
          </div>
        ))}
      </div>
    </Card>
  );
}
