import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Curves, Series } from '../../charts/chart.ts';
import { fixed, significant } from '../../common/format.ts';
import { observedSeries, sliceFrame } from '../../plots/slice.ts';
import { captionOf } from '../../results/labels.ts';
import { Segmented, Slider } from '../controls/index.ts';
import { Figure } from '../views/figure/figure.tsx';
import { type LeeCarterOutcome, leeCarterExperiment } from './experiments/lee-carter.ts';
import type { Lesson } from './lesson.ts';
import { controlsOf, Live } from './live.tsx';

const AGES = [35, 65, 85];
const STEPS = ['Level', 'Index', 'Loading', 'Forecast'];

const { settings, bind } = controlsOf({
  step: { initial: 1, min: 1, max: STEPS.length, whole: true },
  loadingSum: { initial: 1, min: 0.5, max: 2 },
  indexMean: { initial: 0, min: -30, max: 30 },
});

function ratesPlot({ result, logRates }: LeeCarterOutcome): Curves {
  const series = AGES.flatMap((age, colour): Series[] => {
    const [points] = observedSeries(result, { kind: 'age', value: age });
    const y = logRates[result.ages.indexOf(age)].map(Math.exp);
    return [
      { ...points, name: `Observed at ${age}`, colour, legend: false },
      { name: `Age ${age}`, x: result.years, y, colour },
    ];
  });
  return {
    ...sliceFrame(result, { kind: 'age', value: AGES[0] }),
    title: 'The model so far',
    note: 'Simulated men. Points are the data, and lines the model.',
    series,
  };
}

/** The axes stay put, so that a change of constraints is seen to move the curves. */
function termPlots(outcome: LeeCarterOutcome): Record<string, Curves> {
  const { result, step, level, loading, index } = outcome;
  const plot = (title: string, across: 'Age' | 'Year', y: number[], axis: Curves['y']): Curves => {
    const x = across === 'Age' ? result.ages : result.years.slice(0, y.length);
    const series = [{ name: axis.title, x, y }];
    const caption = captionOf(result);
    return { title, caption, x: { title: across, kind: 'whole' }, y: axis, series };
  };
  return {
    level: plot('Level, a(x)', 'Age', level, { title: 'Log rate', range: [-9, 0] }),
    ...(step >= 2 && {
      index: plot('Index, k(t)', 'Year', index, { title: 'Index', range: [-90, 90] }),
    }),
    ...(step >= 3 && {
      loading: plot('Loading, b(x)', 'Age', loading, { title: 'Loading', range: [0, 0.05] }),
    }),
  };
}

function Figures({ outcome }: { outcome: LeeCarterOutcome }): JSX.Element {
  const rates = useMemo(() => ratesPlot(outcome), [outcome]);
  const terms = useMemo(() => termPlots(outcome), [outcome]);
  return (
    <>
      <Figure main id="lesson-lee-carter" plot={rates} />
      <div class="lesson-trio">
        {Object.entries(terms).map(([name, plot]) => (
          <Figure key={name} id={`lesson-${name}`} size="short" plot={plot} />
        ))}
      </div>
    </>
  );
}

function verdict({ step, result, drift, logRates, explained }: LeeCarterOutcome): string {
  if (step === 1)
    return 'The level alone gives each age one rate, and misses all change over time.';
  const rate = 1000 * Math.exp(Number(logRates[result.ages.indexOf(AGES[1])].at(-1)));
  return `The model accounts for ${fixed(100 * explained, 1)}% of the change over time. The index drifts by ${significant(drift)} a year, and the rate at ${AGES[1]} in ${result.years.at(-1)} is ${fixed(rate, 2)} per 1,000.`;
}

export const leeCarterLesson: Lesson = {
  id: 'lee-carter',
  topic: 'Lee-Carter',
  title: 'Lee-Carter, step by step',
  Text: () => (
    <>
      <p>
        Lee and Carter wrote a whole table of log death rates as a(x)&nbsp;+&nbsp;b(x)&nbsp;k(t).
        Build it one step at a time. The <strong>level</strong>, a(x), is each age’s mean log rate.
        The <strong>index</strong>, k(t), is one number for each year, and moves all ages together.
      </p>
      <p>
        With those two, every age improves at one pace: too slowly at 35, and too fast at 85. The{' '}
        <strong>loading</strong>, b(x), gives each age a pace of its own. To{' '}
        <strong>forecast</strong>, only the index needs carrying on. It walks at random, with a
        drift that is its mean yearly change.
      </p>
      <p>
        The data do not fix these terms. Double the loadings and halve the index, and their product
        is the same. Raise the index, and the level can sink to make up for it. Two{' '}
        <strong>constraints</strong> choose among the equal answers: by custom the loadings sum to
        one, and the index has mean zero.
      </p>
      <p>
        Move both. The three small figures change, and so does the drift, but no fitted or forecast
        rate does. So never compare two indices, or two drifts, before you know their constraints.
        Compare rates.
      </p>
    </>
  ),
  Figures: () => (
    <Live
      experiment={leeCarterExperiment}
      settings={settings.value}
      verdict={verdict}
      figures={(outcome) => <Figures outcome={outcome} />}
      controls={
        <>
          <Segmented
            label="Step"
            help="Each step adds one part of the model to those before it."
            value={bind('step').value}
            options={STEPS.map((label, k) => ({ value: k + 1, label }))}
            onChange={bind('step').onInput}
          />
          <Slider
            step={0.1}
            label="Sum of loadings"
            help="The first constraint, which sets the scale of the index."
            format={(sum) => fixed(sum, 1)}
            {...bind('loadingSum')}
          />
          <Slider
            step={5}
            label="Mean of index"
            help="The second constraint, which decides the year that the level describes."
            format={(mean) => fixed(mean)}
            {...bind('indexMean')}
          />
        </>
      }
    />
  ),
};
