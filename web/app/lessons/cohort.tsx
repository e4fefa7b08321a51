import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Curves, Ink, Series } from '../../charts/chart.ts';
import { fixed, percentOf, signedPercent, significant } from '../../common/format.ts';
import { mean } from '../../compare/scores.ts';
import type { Result } from '../../engine/result.ts';
import { type Layer, remainderLayer } from '../../plots/layers.ts';
import { lexisMap } from '../../plots/lexis-map.ts';
import { cellsAlong } from '../../results/cells.ts';
import { captionOf } from '../../results/labels.ts';
import { Slider } from '../controls/index.ts';
import { Figure } from '../views/figure/figure.tsx';
import { BORN, type CohortOutcome, cohortExperiment } from './experiments/cohort.ts';
import type { Lesson } from './lesson.ts';
import { controlsOf, Live } from './live.tsx';

const { settings, bind } = controlsOf({
  rise: { initial: 10, min: 0, max: 30 },
  people: { initial: 1e7, min: 1e4, max: 1e8 },
});

function meanRidge(result: Result, born: number): number {
  const cells = cellsAlong(result, { kind: 'cohort', value: born });
  return percentOf(mean(cells.map((cell) => result.cohort?.[cell.ageIndex][cell.yearIndex] ?? 0)));
}

function excessLayer(result: Result): Layer {
  return {
    ...remainderLayer({ ...result, fitted: result.smooth }),
    title: 'What the eye sees',
    note: 'Simulated women: observed rates against the smooth surface.',
    label: 'Excess',
    range: [-0.3, 0.3],
  };
}

function ridgePlot({ result, marked }: CohortOutcome): Curves {
  const x = (result.ridgeTests?.cohorts ?? []).map(({ line }) => line);
  const sizes = x.map((born) => meanRidge(result, born));
  const bars = (name: string, colour: Ink, standsOut: boolean): Series => {
    const y = sizes.map((size, k) => (marked.includes(x[k]) === standsOut ? size : null));
    return { name, colour, style: 'bars', x, y };
  };
  const top = Math.max(12, 1.15 * Math.max(...sizes));
  return {
    title: 'What the model finds',
    note: 'Each cohort’s estimated ridge, averaged over its ages.',
    caption: captionOf(result),
    x: { title: 'Year of birth', kind: 'whole' },
    y: { title: 'Ridge', kind: 'percent', range: [1.15 * Math.min(-top / 4, ...sizes), top] },
    series: [bars('Within the noise', 'rule', false), bars('Stands out', 'higher', true)],
    marks: [{ x: BORN, label: ' Planted' }],
    legend: true,
  };
}

function CohortFigures({ outcome }: { outcome: CohortOutcome }): JSX.Element {
  const { result } = outcome;
  const map = useMemo(() => lexisMap(result, excessLayer(result)), [result]);
  const ridges = useMemo(() => ridgePlot(outcome), [outcome]);
  return (
    <div class="lesson-pair">
      <Figure id="lesson-cohort-map" plot={map} />
      <Figure main id="lesson-cohort" plot={ridges} />
    </div>
  );
}

function verdict({ result, deaths, marked }: CohortOutcome): string {
  const others = marked.filter((born) => born !== BORN).length;
  const finding = marked.includes(BORN)
    ? `Found: the cohort of ${BORN} stands out, at ${signedPercent(meanRidge(result, BORN))}.`
    : `Not found: the cohort of ${BORN} is within the noise.`;
  const noise = `Its ${fixed(deaths)} deaths leave a noise of about ${significant(100 / Math.sqrt(deaths), 2)}%.`;
  return `${finding} ${noise}${others > 0 ? ` False alarms: ${others}.` : ''}`;
}

export const cohortLesson: Lesson = {
  id: 'cohorts',
  topic: 'Cohort ridges',
  title: 'When can a cohort ridge be found?',
  Text: () => (
    <>
      <p>
        People born in the same year grow old together, so whatever marks them for life runs
        diagonally across a map of age and time: a <strong>cohort ridge</strong>. Here one has been
        planted. Those born in {BORN} die at a higher rate than their neighbours, at every age.
      </p>
      <p>
        The ridge model is not told where to look. It gives every cohort a curve of its own, shrinks
        toward zero those for which there is little evidence, and tests which of them stand out from
        the noise.
      </p>
      <p>
        Shrink the population. The stripe drowns in the map first, because the eye judges cell by
        cell while the model pools forty years of the cohort’s deaths. Shrink it further, and the
        model loses the ridge too.
      </p>
      <p>
        The limit is set by the count of deaths. With <i>D</i> of them, chance alone moves a
        cohort’s level by about 1/√<i>D</i>, and a ridge must be several times that to stand out
        among so many cohorts. Half the ridge takes four times the people. In a small country, a
        ridge that was not found may still be there.
      </p>
    </>
  ),
  Figures: () => (
    <Live
      experiment={cohortExperiment}
      settings={settings.value}
      verdict={verdict}
      figures={(outcome) => <CohortFigures outcome={outcome} />}
      controls={
        <>
          <Slider
            label="Planted ridge"
            help={`How much higher the death rates of those born in ${BORN} really are.`}
            format={(rise) => `+${rise}%`}
            {...bind('rise')}
          />
          <Slider
            log
            step={0.25}
            label="Population"
            help="How many women, of all ages, are alive in an average year."
            format={(people) => fixed(Number(people.toPrecision(2)))}
            {...bind('people')}
          />
        </>
      }
    />
  ),
};
