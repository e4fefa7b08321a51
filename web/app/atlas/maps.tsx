import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { type Digest, MAP_KINDS, type Span } from '../../atlas/digest.ts';
import { yearsCovered } from '../../atlas/episodes.ts';
import { UNITS } from '../../charts/colours.ts';
import { ticksOn } from '../../charts/ticks.ts';
import { rangesOf } from '../../data/select.ts';
import { MAP_LOOKS, mapColouring } from '../../plots/atlas.ts';
import { populationLabel } from '../../results/labels.ts';
import { Segmented } from '../controls/index.ts';
import { bind } from '../views/options.ts';
import { mapKind } from './choices.ts';
import {
  type Axes,
  type Palette,
  Picture,
  placeOn,
  pointedAt,
  ScaleBar,
  usePalette,
  valueAt,
} from './picture.tsx';
import { digests, type Entry, entries, explore, phase, shownSex } from './run.ts';

const KIND_OPTIONS = MAP_KINDS.map((value) => ({ value, label: MAP_LOOKS[value].label }));

interface Shared {
  axes: Axes;
  palette: Palette;
}

function axesOf(all: Digest[]): Axes {
  const spans = all.map(({ frame }) => rangesOf(frame).ages);
  const ages: Span = [Math.min(...spans.map(([a]) => a)), Math.max(...spans.map(([, b]) => b))];
  return { ages, years: yearsCovered(all) };
}

function SmallMap({
  name,
  digest,
  axes,
  palette,
}: Shared & { name: string; digest: Digest }): JSX.Element {
  const readout = useSignal('');
  const { label, unit } = MAP_LOOKS[mapKind.value];
  const values = digest.maps[mapKind.value];
  const read = (event: PointerEvent): void => {
    const { age, year } = pointedAt(event, axes);
    const value = valueAt(digest.frame, values ?? [], age, year);
    readout.value = Number.isFinite(value) ? `${year}, age ${age}: ${UNITS[unit].text(value)}` : '';
  };
  const clear = (): void => {
    readout.value = '';
  };
  return (
    <button
      type="button"
      class="atlas-map card"
      aria-label={`Open ${digest.label} in the explorer`}
      onClick={() => explore(digest)}
    >
      <span class="atlas-name">{name}</span>
      {values ? (
        <span class="atlas-frame" aria-hidden="true">
          <Picture
            {...{ values, axes, palette }}
            frame={digest.frame}
            onPointerMove={read}
            onPointerLeave={clear}
          />
          {ticksOn({ kind: 'whole', range: axes.years }, 4).map(({ value: year }) => (
            <span key={year} class="atlas-year" style={{ left: placeOn(axes.years, year + 0.5) }}>
              {year}
            </span>
          ))}
          {ticksOn({ kind: 'whole', range: axes.ages }, 3).map(({ value: age }) => (
            <span key={age} class="atlas-age" style={{ bottom: placeOn(axes.ages, age + 0.5) }}>
              {age}
            </span>
          ))}
          <span class="atlas-readout">{readout}</span>
        </span>
      ) : (
        <span class="atlas-frame blank">Its model has no {label.toLowerCase()}.</span>
      )}
    </button>
  );
}

function Tile({ entry, ...shared }: Shared & { entry: Entry }): JSX.Element {
  const { outcome, sex } = entry;
  const name = populationLabel({
    population: entry.name,
    sex: shownSex.value === 'both' ? sex : undefined,
  });
  if (outcome && 'digest' in outcome) {
    const shownName = outcome.digest.frame.sex ? name : entry.name;
    return <SmallMap name={shownName} digest={outcome.digest} {...shared} />;
  }
  const waiting = phase.value === 'running' ? 'Waiting…' : 'Not fitted';
  return (
    <div class="atlas-map card">
      <span class="atlas-name">{name}</span>
      <span class="atlas-frame blank">{outcome ? 'Failed: see above' : waiting}</span>
    </div>
  );
}

export function Maps(): JSX.Element {
  const { label, note } = MAP_LOOKS[mapKind.value];
  const palette = usePalette(mapColouring(digests.value, mapKind.value));
  const axes = axesOf(digests.value);
  return (
    <>
      <div class="toolbar atlas-key">
        <Segmented
          label="Maps of"
          help="Every map has the same years across, the same ages up, and the same colours."
          options={KIND_OPTIONS}
          {...bind(mapKind)}
        />
        {digests.value.length > 0 && <ScaleBar palette={palette} label={label} />}
        <p class="muted small">{note} Years run across and ages up. Choose a map to explore it.</p>
      </div>
      <div class="atlas-maps">
        {entries.value.map((entry) => (
          <Tile key={entry.key} {...{ entry, axes, palette }} />
        ))}
      </div>
    </>
  );
}
