import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Curves, Series } from '../../charts/chart.ts';
import { fixed, percentOf } from '../../common/format.ts';
import { fittedSeries, observedSeries, sliceFrame } from '../../plots/slice.ts';
import { Segmented } from '../controls/index.ts';
import { Figure } from '../views/figure/figure.tsx';
import { lastLogRate } from './experiments/experiment.ts';
import { AGE, HORIZON, ORDERS, type OrderOutcome, orderExperiment } from './experiments/order.ts';
import type { Lesson } from './lesson.ts';
import { controlsOf, Live } from './live.tsx';

const LINE = { kind: 'age', value: AGE } as const;
const SHAPES = ['levels off', 'runs straight on', 'goes on bending'];

const { settings, bind } = controlsOf({ order: { initial: 2, min: 1, max: 3, whole: true } });

function orderPlot({ order, results }: OrderOutcome): Curves {
  const curves = results.map((result, k): Series => {
    const curve = fittedSeries(result, LINE, `Order ${ORDERS[k]}`, k);
    if (ORDERS[k] === order) return curve;
    return { ...curve, style: 'dotted', lower: undefined, upper: undefined };
  });
  return {
    ...sliceFrame(results[0], LINE),
    title: 'Three forecasts from one past',
    note: `Simulated women aged ${AGE}. The band is the chosen order’s 95% interval.`,
    y: { title: 'Death rate', kind: 'rate', range: [0.0024, 0.021] },
    series: [...observedSeries(results[0], LINE), ...curves],
  };
}

function OrderFigure({ outcome }: { outcome: OrderOutcome }): JSX.Element {
  const plot = useMemo(() => orderPlot(outcome), [outcome]);
  return <Figure main id="lesson-order" size="tall" plot={plot} />;
}

function verdict({ order, results }: OrderOutcome): string {
  const result = results[order - 1];
  const last = result.observedYears - 1;
  const change = percentOf(lastLogRate(result, AGE) - (result.fitted[0][last] ?? 0));
  return `With order ${order} the forecast ${SHAPES[order - 1]}: the rate falls by ${fixed(-change)}% from ${result.years[last]} to ${HORIZON}.`;
}

export const orderLesson: Lesson = {
  id: 'order',
  topic: 'Its order',
  title: 'The penalty’s order decides the forecast',
  Text: () => (
    <>
      <p>
        A P-spline forecasts by treating the future as missing data. The row of B-splines carries on
        past the last year, and with no deaths to fit, the new coefficients take whatever values the
        penalty likes best.
      </p>
      <p>
        What it likes depends on its <strong>order</strong>. Order 1 charges for any difference
        between neighbours, so the forecast levels off. Order 2 charges for a change of slope, so
        the log rate runs on in a straight line: the same improvement, in per cent, every year.
        Order 3 charges only for a change of curvature, so the forecast is a parabola.
      </p>
      <p>
        Switch between them. Over the years with data the three curves are hard to tell apart. Forty
        years on, the highest is more than twice the lowest.
      </p>
      <p>
        By then each band has lost sight of the other two forecasts. An interval measures doubt
        within a model, and takes the order for granted. Order 2 is the custom because steady
        improvement is a modest guess, not because the data prove it.
      </p>
    </>
  ),
  Figures: () => (
    <Live
      experiment={orderExperiment}
      settings={settings.value}
      verdict={verdict}
      figures={(outcome) => <OrderFigure outcome={outcome} />}
      controls={
        <Segmented
          label="Order of the penalty"
          help="Whether the penalty acts on first, second or third differences of the coefficients."
          value={bind('order').value}
          options={ORDERS.map((value) => ({ value, label: `Order ${value}` }))}
          onChange={bind('order').onInput}
        />
      }
    />
  ),
};
