import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Curves, Series } from '../../charts/chart.ts';
import { fixed, significant } from '../../common/format.ts';
import type { Result } from '../../engine/result.ts';
import { observedSeries, sliceFrame, sliceOf } from '../../plots/slice.ts';
import { Slider } from '../controls/index.ts';
import { Figure } from '../views/figure/figure.tsx';
import { type SplineOutcome, splineExperiment, YEAR } from './experiments/splines.ts';
import type { Lesson } from './lesson.ts';
import { controlsOf, Live } from './live.tsx';

const FLOOR = 1e-5;
const LINE = { kind: 'year', value: YEAR } as const;

const { settings, bind } = controlsOf({
  lambda: { initial: 0.1, min: 0.01, max: 1e7 },
  splines: { initial: 24, min: 8, max: 30, whole: true },
});

/** B-splines sum to one, so their heights above any floor add up to the curve's height above it. */
function scaledBasis({ ages, splines }: Result): Series[] {
  const { basis = [], coefficients = [] } = splines ?? {};
  return basis.map((values, k) => ({
    name: `B-spline ${k + 1}`,
    style: 'thin',
    colour: 1 + (k % 5),
    legend: false,
    // The basis is known at whole ages only, and straight joins would give the bumps corners.
    rounded: true,
    x: ages,
    y: values.map((value, i) => {
      const isNearSupport = value > 0 || values[i - 1] > 0 || values[i + 1] > 0;
      return isNearSupport ? FLOOR * Math.exp(value * (coefficients[k] - Math.log(FLOOR))) : null;
    }),
  }));
}

function splinePlot(result: Result): Curves {
  const { x, rates } = sliceOf(result, LINE);
  return {
    ...sliceFrame(result, LINE),
    title: 'A curve built from B-splines',
    note: 'Simulated men in one year. The heights of the thin bumps add up to that of the curve.',
    y: { title: 'Death rate', kind: 'rate', range: [FLOOR, 0.2] },
    series: [
      ...scaledBasis(result),
      ...observedSeries(result, LINE),
      { name: 'Fitted', rounded: true, colour: 0, x, y: rates(result.fitted) },
    ],
  };
}

function SplineFigure({ result }: SplineOutcome): JSX.Element {
  const plot = useMemo(() => splinePlot(result), [result]);
  return <Figure main id="lesson-splines" size="tall" plot={plot} />;
}

function verdict({ result, best }: SplineOutcome): string {
  const dimension = ({ summary }: Result): string => fixed(summary.ed ?? 0, 1);
  const count = result.splines?.coefficients.length;
  return `Effective dimension ${dimension(result)}, out of ${count} coefficients. BIC would choose lambda ${significant(best.parameters.lambda.age, 2)}, for a dimension of ${dimension(best)}.`;
}

export const splinesLesson: Lesson = {
  id: 'splines',
  topic: 'The penalty',
  title: 'B-splines and the penalty',
  Text: () => (
    <>
      <p>
        Death rates change smoothly with age, but counts of deaths are noisy, most of all among the
        young, where they are few. A P-spline builds the curve of log rates from a row of
        overlapping bumps, the <strong>B‑splines</strong>. Each is scaled by its own coefficient,
        and the curve is their sum.
      </p>
      <p>
        With this many bumps the curve could chase every accident in the data. So the fit pays a{' '}
        <strong>penalty</strong> whenever three neighbouring coefficients fall out of line, and
        lambda sets the price. Drag lambda up, and the tops of the bumps settle into an orderly row.
        At the far right they lie on a straight line, and the curve is Gompertz’s law.
      </p>
      <p>
        The <strong>effective dimension</strong> counts the freedom that is left. It falls from
        nearly the number of B-splines to 2, a level and a slope. BIC weighs it against the misfit
        to choose lambda.
      </p>
      <p>
        Now change the number of B-splines. BIC’s lambda moves a long way, but the dimension that it
        chooses hardly does. Once there are enough bumps, the penalty decides the smoothness.
      </p>
    </>
  ),
  Figures: () => (
    <Live
      experiment={splineExperiment}
      settings={settings.value}
      verdict={verdict}
      figures={(outcome) => <SplineFigure {...outcome} />}
      controls={
        <>
          <Slider
            log
            step={0.1}
            label="Lambda"
            help="The price of roughness: the larger it is, the smoother the curve."
            {...bind('lambda')}
          />
          <Slider
            label="B-splines"
            help="How many bumps the curve is built from."
            {...bind('splines')}
          />
        </>
      }
    />
  ),
};
