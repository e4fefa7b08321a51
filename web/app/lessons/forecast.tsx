import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { fixed } from '../../common/format.ts';
import { verdictOn } from '../../findings/hindsight.ts';
import { fanPlot } from '../../plots/fan.ts';
import { Slider } from '../controls/index.ts';
import { pool } from '../state/pool.ts';
import { Figure } from '../views/figure/figure.tsx';
import { FIRST_YEAR, type ForecastOutcome, forecastExperiment } from './experiments/forecast.ts';
import type { Lesson } from './lesson.ts';
import { controlsOf, Live } from './live.tsx';

const { settings, bind } = controlsOf({
  origin: { initial: 1990, min: 1970, max: 2015, whole: true },
  lookBack: { initial: 5, min: 1, max: 30, whole: true },
});

function FanFigure({ outcome }: { outcome: ForecastOutcome }): JSX.Element {
  const { trend, penalty, observed } = outcome;
  const plot = useMemo(
    () => fanPlot({ ...trend, observed, rivals: [penalty], from: FIRST_YEAR }),
    [outcome],
  );
  return <Figure main id="lesson-forecast" size="tall" plot={plot} />;
}

function verdict({ origin, trend, penalty, observed }: ForecastOutcome): string {
  const byPenalty = fixed(penalty.curve.points.at(-1)?.value ?? 0, 1);
  return `${verdictOn(trend.curve, observed, origin, '95%')} The penalty would have said ${byPenalty}.`;
}

function Figures(): JSX.Element {
  const experiment = useMemo(() => forecastExperiment(pool), []);
  return (
    <Live
      experiment={experiment}
      settings={settings.value}
      verdict={verdict}
      figures={(outcome) => <FanFigure outcome={outcome} />}
      controls={
        <>
          <Slider
            label="With the data up to"
            help="The last year that the forecast is allowed to see."
            format={String}
            {...bind('origin')}
          />
          <Slider
            label="Look back"
            help="A year's weight in the trend halves every so many years into the past."
            format={(years) => `${years} ${years === 1 ? 'year' : 'years'}`}
            {...bind('lookBack')}
          />
        </>
      }
    />
  );
}

export const forecastLesson: Lesson = {
  id: 'forecast',
  topic: 'Forecasts',
  title: 'A forecast is a fan, and the past can test it',
  Text: () => (
    <>
      <p>
        These simulated women live longer decade by decade, but progress comes in waves, as it does
        in real countries. Go back to 1990, hide what came after, and forecast their life expectancy
        at 65.
      </p>
      <p>
        The dashed line carries on the slope of the last few years, as a P-spline’s penalty does.
        Move the starting year, and watch it swing: it takes each wave for the future. The{' '}
        <strong>trend</strong> forecast starts from the same level, but takes its slope from a
        longer past. Shorten its look-back, and it begins to swing too.
      </p>
      <p>
        No slope is sure, so the forecast draws a thousand <strong>sample paths</strong>, each a
        possible future for every age, and makes a life table of each. The bands hold the middle 50,
        80 and 95 per cent of them. They widen with the years, because an error in the slope adds
        up.
      </p>
      <p>
        Trying a method on years that it did not see is a <strong>back-test</strong>. One start
        proves little, since a forecast that is too low in one year is too low in the next. Try
        many. The Forecast view has this slider for your own table, and Compare keeps the score.
      </p>
    </>
  ),
  Figures,
};
