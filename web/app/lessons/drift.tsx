import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Curves, Ink, Series } from '../../charts/chart.ts';
import { fixed } from '../../common/format.ts';
import type { Result } from '../../engine/result.ts';
import { fittedSeries, observedSeries, sliceFrame } from '../../plots/slice.ts';
import { Slider } from '../controls/index.ts';
import { Figure } from '../views/figure/figure.tsx';
import { AGE, type DriftOutcome, driftAndSpread, driftExperiment } from './experiments/drift.ts';
import { HORIZON, LAST_YEAR } from './experiments/lee-carter.ts';
import type { Lesson } from './lesson.ts';
import { controlsOf, Live } from './live.tsx';

const LINE = { kind: 'age', value: AGE } as const;

const { settings, bind } = controlsOf({
  rise: { initial: 25, min: 0, max: 40 },
  year: { initial: LAST_YEAR, min: LAST_YEAR - 20, max: LAST_YEAR, whole: true },
});

function driftPlot({ calm, plain, robust }: DriftOutcome): Curves {
  const ahead = (result: Result, name: string, colour: Ink): Series => {
    const { x, y, lower, upper } = fittedSeries(result, LINE, name, colour);
    const cut = <Value,>(values: Value[] = []): Value[] => values.slice(result.observedYears);
    return { name, colour, x: cut(x), y: cut(y), lower: cut(lower), upper: cut(upper) };
  };
  const { lower, upper, ...unshaken } = ahead(calm, 'No pandemic', 'text');
  return {
    ...sliceFrame(plain, LINE),
    title: 'Lee-Carter after a pandemic',
    note: `Simulated men aged ${AGE}, from fits to ages 60 to 90. Bands are 95% intervals.`,
    y: { title: 'Death rate', kind: 'rate', range: [0.015, 0.075] },
    series: [
      ...observedSeries(plain, LINE),
      { ...ahead(plain, 'Plain', 1), style: 'dashed' },
      ahead(robust, 'Robust', 0),
      { ...unshaken, style: 'dotted' },
    ],
  };
}

function DriftFigure({ outcome }: { outcome: DriftOutcome }): JSX.Element {
  const plot = useMemo(() => driftPlot(outcome), [outcome]);
  return <Figure main id="lesson-drift" size="tall" plot={plot} />;
}

function verdict(outcome: DriftOutcome): string {
  const [calm, plain, robust] = [outcome.calm, outcome.plain, outcome.robust].map(driftAndSpread);
  const fall = ({ fall }: typeof calm): string => `${fixed(100 * fall, 2)}%`;
  const width = ({ spread }: typeof calm): string => `${fixed(spread / calm.spread, 1)} times`;
  const first = `With no pandemic the rate would fall by ${fall(calm)} a year. The plain model says ${fall(plain)}, and its band in ${HORIZON} is ${width(plain)} as wide.`;
  return outcome.robust.episodes?.length
    ? `${first} The robust one says ${fall(robust)}, and ${width(robust)}.`
    : `${first} No episode was found, so the robust model is the same.`;
}

export const driftLesson: Lesson = {
  id: 'drift',
  topic: 'Drift',
  title: 'What one pandemic year does to Lee-Carter',
  Text: () => (
    <>
      <p>
        The <strong>drift</strong> of a random walk is its last value less its first, over the years
        between. Fifty years of data, and only two of them count. A pandemic in the last year
        therefore strikes twice: the forecast starts too high, and it falls too slowly.
      </p>
      <p>
        The <strong>bands</strong> come from the spread of the yearly changes. One leap among fifty
        small steps is enough to dominate it, and the walk then expects such leaps, up or down, to
        last for ever.
      </p>
      <p>
        Move the pandemic back a year. The drift recovers at once, because the ends are ordinary
        again. The bands grow wider still, because there are now two leaps: one up and one down.
      </p>
      <p>
        The <strong>robust</strong> model first looks for episodes. A year in one keeps its own
        index, but has no say in the level, the loading, the drift, the spread or the starting
        point. Its bands are those of a future without pandemics, which is an assumption of its own.
      </p>
    </>
  ),
  Figures: () => (
    <Live
      experiment={driftExperiment}
      settings={settings.value}
      verdict={verdict}
      figures={(outcome) => <DriftFigure outcome={outcome} />}
      controls={
        <>
          <Slider
            step={5}
            label="Pandemic"
            help="How much the death rates of one year are raised, at every age."
            format={(rise) => `+${rise}%`}
            {...bind('rise')}
          />
          <Slider
            label="Its year"
            help={`The year of the pandemic. The data end in ${LAST_YEAR}.`}
            format={String}
            {...bind('year')}
          />
        </>
      }
    />
  ),
};
