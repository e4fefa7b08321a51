import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Curves, Ink, Series } from '../../charts/chart.ts';
import { percentOf, signedPercent } from '../../common/format.ts';
import { listOf } from '../../common/wording.ts';
import type { Result } from '../../engine/result.ts';
import { observedSeries, sliceFrame, sliceOf } from '../../plots/slice.ts';
import { captionOf, spanLabel } from '../../results/labels.ts';
import { Segmented, Slider } from '../controls/index.ts';
import { Figure } from '../views/figure/figure.tsx';
import { lastLogRate } from './experiments/experiment.ts';
import {
  AGE,
  HORIZON,
  LAST_YEAR,
  type PandemicOutcome,
  pandemicExperiment,
} from './experiments/pandemic.ts';
import type { Lesson } from './lesson.ts';
import { controlsOf, Live } from './live.tsx';

const LINE = { kind: 'age', value: AGE } as const;

const { settings, bind } = controlsOf({
  rise: { initial: 25, min: 0, max: 40 },
  years: { initial: 3, min: 1, max: 4, whole: true },
  scaled: { initial: 1, min: 0, max: 1, whole: true },
});

function pandemicPlot(outcome: PandemicOutcome): Curves {
  const { scaled, calm, plain, shocks, episodes } = outcome;
  const trend = (result: Result, name: string, colour: Ink): Series => {
    const { x, rates } = sliceOf(result, LINE);
    return { name, colour, x, y: rates(result.smooth) };
  };
  return {
    ...sliceFrame(episodes, LINE),
    title: 'Forecasts after a pandemic',
    note: `Simulated women aged ${AGE}, from surfaces over ages 60 to 90 that are equally stiff over the years. Amber marks the episode that was found.`,
    caption: captionOf(plain, shocks),
    y: { title: 'Death rate', kind: 'rate', range: [0.015, 0.046] },
    series: [
      ...observedSeries(plain, LINE),
      { ...trend(plain, 'Plain', 1), style: 'dashed' },
      trend(shocks, scaled ? 'Scaled shocks' : 'Unscaled shocks', 2),
      trend(episodes, 'Shocks and episodes', 0),
      { ...trend(calm, 'No pandemic', 'text'), style: 'dotted' },
    ],
  };
}

function PandemicFigure({ outcome }: { outcome: PandemicOutcome }): JSX.Element {
  const plot = useMemo(() => pandemicPlot(outcome), [outcome]);
  return <Figure main id="lesson-pandemic" size="tall" plot={plot} />;
}

function verdict({ scaled, calm, plain, shocks, episodes }: PandemicOutcome): string {
  const shift = (result: Result): string =>
    signedPercent(percentOf(lastLogRate(result, AGE) - lastLogRate(calm, AGE)));
  const found = episodes.episodes?.map(({ years }) => spanLabel(...years)) ?? [];
  const apart =
    found.length > 0
      ? `With ${listOf(found)} set apart as an episode, it moves by ${shift(episodes)}.`
      : 'No episode is found.';
  return `The pandemic moves the plain forecast for ${HORIZON} by ${shift(plain)}, and the one with ${scaled ? 'scaled' : 'unscaled'} shocks by ${shift(shocks)}. ${apart}`;
}

export const pandemicLesson: Lesson = {
  id: 'pandemic',
  topic: 'Pandemics',
  title: 'A pandemic bends a forecast',
  Text: () => (
    <>
      <p>
        A forecast carries on the slope at which the smooth surface ends, and the last few years
        decide that slope. Let the data end in a pandemic, and a plain P-spline has no way to know
        that it will pass. It bends toward the extra deaths and keeps going.
      </p>
      <p>
        One remedy is to give each year a curve of its own, a <strong>period shock</strong>, on top
        of the surface. A penalty keeps the shocks small. <strong>Unscaled</strong>, it is the same
        for mild winters and for a catastrophe, which leaves part of the pandemic in the trend.{' '}
        <strong>Scaled</strong> shocks relax it for the years that need it. Shorten the pandemic to
        one year, and they are nearly enough.
      </p>
      <p>
        Now lengthen it again. Shocks are taken to be independent, so several bad years in a row
        look more like a turn of the trend than like bad luck, and the surface follows them. An{' '}
        <strong>episode</strong> is a run of years that is found from the data and set apart: it
        gets rates of its own, and has no say in the trend.
      </p>
      <p>
        With the episode, the forecast stays near the dotted one, made as if nothing had happened.
        That is an assumption too: that the crisis will pass and leave no scar. And a mild crisis at
        the very end cannot be told from a turn of the trend. Only later years can tell.
      </p>
    </>
  ),
  Figures: () => (
    <Live
      experiment={pandemicExperiment}
      settings={settings.value}
      verdict={verdict}
      figures={(outcome) => <PandemicFigure outcome={outcome} />}
      controls={
        <>
          <Slider
            step={5}
            label="Pandemic"
            help="How much the death rates are raised in its years, at every age."
            format={(rise) => `+${rise}%`}
            {...bind('rise')}
          />
          <Slider
            step={1}
            label="Length"
            help={`How many years it lasts. The data end in the last of them, ${LAST_YEAR}.`}
            format={(years) => (years === 1 ? '1 year' : `${years} years`)}
            {...bind('years')}
          />
          <Segmented
            label="Shocks"
            help="Whether all years share one penalty on their shocks, or large shocks get a lighter one."
            value={bind('scaled').value}
            options={[
              { value: 0, label: 'Unscaled' },
              { value: 1, label: 'Scaled' },
            ]}
            onChange={bind('scaled').onInput}
          />
        </>
      }
    />
  ),
};
