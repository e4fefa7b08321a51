import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { curveSentence } from '../../../findings/forecast.ts';
import { verdictOn } from '../../../findings/hindsight.ts';
import { lifeRefusal } from '../../../measures/life-expectancy.ts';
import { type Curve, centralCurve } from '../../../measures/outlook/curves.ts';
import { fanPlot } from '../../../plots/fan.ts';
import {
  type Forecasts,
  forecastByAgePlot,
  forecastPlot,
  forecastSlopePlot,
} from '../../../plots/forecast.ts';
import { ageLabel, lastObservedYear, levelLabel, yearLabel } from '../../../results/labels.ts';
import { Notice, SelectField, Slider } from '../../controls/index.ts';
import { Figure } from '../figure/figure.tsx';
import { cellAt } from '../maps/linked.ts';
import { bind } from '../options.ts';
import { columnShown, rateAge, shownYear } from './choices.ts';
import type { Answer } from './work.ts';

export interface Drawn {
  answer: Answer;
  rivals: Answer[];
}

function useForecasts({ answer: { result, actual }, rivals }: Drawn): Forecasts {
  return useMemo(
    () => ({ main: result, actual, rivals: rivals.map((rival) => rival.result) }),
    [result, actual, rivals],
  );
}

/** A survival curve of another year than the one asked for would be no comparison. */
function observedCurve({ actual, question, curve }: Answer): Curve {
  const observed = centralCurve(actual, question, 'observed');
  return observed.year === curve.year ? observed : { ...observed, points: [] };
}

function ByAge({ forecasts }: { forecasts: Forecasts }): JSX.Element {
  const { main, actual } = forecasts;
  const column = columnShown(main, actual);
  const plot = useMemo(() => forecastByAgePlot(forecasts, column), [forecasts, column]);
  const years = main.years.map((value, j) => ({ value, label: yearLabel(main, j) }));
  return (
    <Figure id="forecast-by-age" plot={plot}>
      <div class="toolbar year-shown">
        <SelectField
          label="Year shown"
          help="The year of these rates, and of the survival curve."
          options={years.slice(main.observedYears)}
          {...bind(shownYear)}
          value={column}
        />
      </div>
    </Figure>
  );
}

export function Outlook(drawn: Drawn): JSX.Element {
  const { answer, rivals } = drawn;
  const { result, actual, curve } = answer;
  const observed = useMemo(() => observedCurve(answer), [actual, answer.question]);
  const plot = useMemo(
    () => fanPlot({ result, curve, observed, rivals, episodes: actual.episodes }),
    [curve, rivals],
  );
  const isEarlier = result.observedYears < actual.observedYears;
  const sentence = isEarlier
    ? verdictOn(curve, observed, lastObservedYear(result), levelLabel(result))
    : curveSentence(result, curve);
  const forecasts = useForecasts(drawn);
  return (
    <>
      <p class="view-answer" role="status">
        {sentence} {!lifeRefusal(result) && curve.withheld?.text}
      </p>
      <div class="figure-grid">
        {curve.points.some(({ forecast }) => forecast) ? (
          <Figure id="forecast-fan" main plot={plot} />
        ) : (
          <Notice>
            {curve.withheld
              ? 'No life table can be drawn from these rates.'
              : `The forecast gives no ${curve.basis} life table from age ${curve.age}. Start at a higher age, or forecast further.`}
          </Notice>
        )}
        <ByAge forecasts={forecasts} />
      </div>
    </>
  );
}

export function AtOneAge(drawn: Drawn): JSX.Element {
  const forecasts = useForecasts(drawn);
  const { main } = forecasts;
  const { ageIndex } = cellAt(main, [rateAge.value, lastObservedYear(main)]);
  const age = main.ages[ageIndex];
  const rates = useMemo(() => forecastPlot(forecasts, age), [forecasts, age]);
  const slopes = useMemo(() => forecastSlopePlot(forecasts, age), [forecasts, age]);
  return (
    <>
      <div class="toolbar view-toolbar">
        <Slider
          label="Age"
          help="The age whose death rate is drawn below."
          value={ageIndex}
          min={0}
          max={main.ages.length - 1}
          format={(index) => ageLabel(main, index)}
          onInput={(index) => {
            rateAge.value = main.ages[index];
          }}
        />
      </div>
      <div class="figure-grid">
        <Figure id="forecasts" plot={rates} />
        <Figure id="forecast-slopes" plot={slopes} />
      </div>
    </>
  );
}
