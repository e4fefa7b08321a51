import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import * as z from 'zod';
import type { Result } from '../../engine/result.ts';
import { isCurve, type LineKind, linesThrough } from '../../results/cells.ts';
import { Segmented, SelectField } from '../controls/index.ts';
import { viewOption } from '../state/view.ts';
import { Figure } from '../views/figure/figure.tsx';
import { LineSlider } from '../views/line-slider.tsx';
import { LexisFigure } from '../views/maps/lexis-figure.tsx';
import { pointedCell } from '../views/maps/linked.ts';
import { differenceLayer, type NamedFit, pairSlice } from './pair-plots.ts';

const pair = viewOption('pair', z.tuple([z.string(), z.string()]), ['Ridge model', 'P-spline']);
const along = viewOption('along', z.enum(['age', 'year', 'cohort']), 'age');

function chosenPair(fits: NamedFit[]): [NamedFit, NamedFit] {
  const [wantedFirst, wantedSecond] = pair.value.map((name) =>
    fits.find(({ label }) => label === name),
  );
  const first = wantedFirst ?? fits.find((fit) => fit !== wantedSecond) ?? fits[0];
  const others = fits.filter((fit) => fit !== first);
  return [first, others.find((fit) => fit === wantedSecond) ?? others[0]];
}

/** A table of one age or one year has only one slice worth drawing. */
function sliceKind({ ages, years, layout }: Result): LineKind {
  if (ages.length === 1) return 'age';
  if (years.length > 1) return along.value;
  return layout === 'period' ? 'year' : 'cohort';
}

function PairSlice({ first, second }: { first: NamedFit; second: NamedFit }): JSX.Element {
  const kind = sliceKind(first.fit);
  const value = linesThrough(first.fit, pointedCell(first.fit))[kind];
  const plot = useMemo(
    () => pairSlice(first, second, { kind, value }),
    [first.fit, second.fit, kind, value],
  );
  const controls = !isCurve(first.fit) && (
    <div class="toolbar slice-controls">
      <Segmented
        label="Slice"
        help="Follows one age through time, one year over the ages, or one cohort through life."
        value={kind}
        options={[
          { value: 'age', label: 'Age' },
          { value: 'year', label: 'Year' },
          { value: 'cohort', label: 'Cohort' },
        ]}
        onChange={(chosen) => {
          along.value = chosen;
        }}
      />
      <LineSlider result={first.fit} kind={kind} />
    </div>
  );
  return <Figure id="compare-slice" plot={plot} controls={controls} />;
}

/** Any two of at least two fits, as a difference map and on one slice. */
export function PairView({ fits }: { fits: NamedFit[] }): JSX.Element {
  const [first, second] = chosenPair(fits);
  const layer = useMemo(() => differenceLayer(first, second), [first.fit, second.fit]);
  const options = fits.map(({ label }) => ({ value: label, label }));
  return (
    <section class="stack pair-view">
      <div class="toolbar">
        <h2>Two fits side by side</h2>
        <SelectField
          label="This fit"
          help="The map shows where this fit's rates are higher or lower than the other's."
          value={first.label}
          options={options}
          onChange={(label) => {
            pair.value = [label, label === second.label ? first.label : second.label];
          }}
        />
        <SelectField
          label="Against"
          help="The fit that the first is measured against."
          value={second.label}
          options={options}
          onChange={(label) => {
            pair.value = [label === first.label ? second.label : first.label, label];
          }}
        />
      </div>
      <div class="figure-grid">
        <LexisFigure id="compare-difference" result={first.fit} layer={layer} />
        <PairSlice first={first} second={second} />
      </div>
    </section>
  );
}
