import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Chart } from '../../charts/chart.ts';
import { percentOf, signedPercent } from '../../common/format.ts';
import { fittedSeries, observedSeries, sliceFrame } from '../../plots/slice.ts';
import { captionOf } from '../../results/labels.ts';
import { Slider } from '../controls/index.ts';
import { Figure } from '../views/figure/figure.tsx';
import {
  AGE,
  CALM_RATE,
  type Curves,
  OUTLIER_YEAR,
  type OutlierOutcome,
  outlierExperiment,
  pullOn,
} from './experiments/outlier.ts';
import type { Lesson } from './lesson.ts';
import { controlsOf, Live } from './live.tsx';
import { factorText, OUTLIER_HELP, OUTLIER_STEP, OutlierHandle } from './outlier-handle.tsx';

const LINE = { kind: 'age', value: AGE } as const;

const { settings, bind } = controlsOf({
  factor: { initial: 3.16, min: 10 ** -0.7, max: 10 ** 0.7 },
  run: { initial: 1, min: 1, max: 11, whole: true },
});

function outlierPlot({ squares, absolutes }: Curves): Chart {
  return {
    ...sliceFrame(squares, LINE),
    title: 'Two smoothers and an outlier',
    note: `Simulated women aged ${AGE}. Drag the ring up or down.`,
    caption: captionOf(squares, absolutes),
    y: { title: 'Death rate', kind: 'rate', range: [CALM_RATE / 6.5, CALM_RATE * 6.5] },
    series: [
      ...observedSeries(squares, LINE),
      { ...fittedSeries(squares, LINE, 'L2: squares', 1), style: 'dashed' },
      fittedSeries(absolutes, LINE, 'L1: absolute values', 0),
    ],
  };
}

function OutlierFigure({ outcome }: { outcome: OutlierOutcome }): JSX.Element {
  const plot = useMemo(() => outlierPlot(outcome), [outcome]);
  const factor = bind('factor');
  return (
    <Figure
      main
      id="lesson-outlier"
      size="tall"
      plot={plot}
      overlay={(area) => <OutlierHandle area={area} {...factor} />}
    />
  );
}

function verdict(outcome: OutlierOutcome): string {
  const pull = (curve: keyof Curves): string => signedPercent(percentOf(pullOn(outcome, curve)));
  return `In ${OUTLIER_YEAR} the outlier moves the L2 curve by ${pull('squares')} and the L1 curve by ${pull('absolutes')}.`;
}

export const outlierLesson: Lesson = {
  id: 'outlier',
  topic: 'Outliers',
  title: 'L1 against L2: drag an outlier',
  Text: () => (
    <>
      <p>
        Both curves balance closeness to the points against smoothness. They differ in how they keep
        the score. The <strong>L2</strong> smoother adds up squares, so a point that is twice as far
        away pulls twice as hard. The <strong>L1</strong> smoother adds up absolute values, so every
        point pulls with the same force, however far away it is.
      </p>
      <p>
        Drag the ringed point. The L2 curve follows it without end, and takes the neighbouring years
        along. The L1 curve gives a little and then stops: all that matters to it is on which side
        the point lies. It is the difference between a mean and a median.
      </p>
      <p>
        Now let several years move together. Up to three, the L1 curve still holds its course. From
        five on they outvote the penalty, and it goes the whole way to meet them. The L2 curve knows
        no such threshold: it gives way by degrees.
      </p>
      <p>
        So L1 ignores what is brief and follows what is sustained. That is why RESPECT is built on
        it: a faulty cell does little harm, and one terrible year stays out of the smooth surface,
        to be taken up by a ridge of its own.
      </p>
    </>
  ),
  Figures: () => (
    <Live
      experiment={outlierExperiment}
      settings={settings.value}
      verdict={verdict}
      figures={(outcome) => <OutlierFigure outcome={outcome} />}
      controls={
        <>
          <Slider
            log
            step={OUTLIER_STEP}
            label="Outlier’s rate"
            help={OUTLIER_HELP}
            format={factorText}
            {...bind('factor')}
          />
          <Slider
            step={2}
            label="Years that move"
            help="How many neighbouring years rise or fall together with the outlier."
            {...bind('run')}
          />
        </>
      }
    />
  ),
};
