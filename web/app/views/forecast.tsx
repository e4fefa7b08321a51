import type { JSX } from 'preact';
import * as z from 'zod';
import { DEFAULT_HORIZON, forecastSpecs } from '../../analysis/forecast-pair.ts';
import { ageLabel, lastObservedYear } from '../../analysis/labels.ts';
import type { Result } from '../../engine/result.ts';
import type { Spec } from '../../engine/spec.ts';
import { modelOf } from '../../models/registry.ts';
import { type ForecastPair, forecastPlot, forecastSlopePlot } from '../../plots/forecast.ts';
import { Notice, NumberField, Slider } from '../controls/index.ts';
import { cachedFit, resultAsked, resultTable } from '../state/fit.ts';
import { setSpecValue } from '../state/spec.ts';
import { viewOption } from '../state/view.ts';
import { Figure, usePlot } from './figure/figure.tsx';
import { cellAt } from './maps/linked.ts';
import { modelName, NeedsModel } from './needs-model.tsx';
import { Pending, useSideWork } from './side-work.tsx';

const age = viewOption('at', z.int(), 75);

async function fitPair(result: Result, signal: AbortSignal): Promise<ForecastPair | undefined> {
  const [table, asked] = [resultTable.peek(), resultAsked.peek()];
  if (!table || !asked) return undefined;
  const fit = (spec: Spec): Result | Promise<Result> =>
    spec.model === result.spec.model && result.spec.forecast
      ? result
      : cachedFit(table, spec, { signal });
  const specs = forecastSpecs(result, asked);
  const [plain, robust] = await Promise.all([fit(specs.plain), fit(specs.robust)]);
  return { plain, robust };
}

function Figures({ pair, age }: { pair: ForecastPair; age: number }): JSX.Element {
  const rates = usePlot((theme) => forecastPlot(pair, age, theme), [pair, age]);
  const slopes = usePlot((theme) => forecastSlopePlot(pair, age, theme), [pair, age]);
  return (
    <>
      <Figure id="forecasts" main size="tall" plot={rates} />
      <Figure id="forecast-slopes" size="short" plot={slopes} />
    </>
  );
}

function BothForecasts({ result }: { result: Result }): JSX.Element {
  const work = useSideWork((signal) => fitPair(result, signal), [result]);
  const last = lastObservedYear(result);
  const { ageIndex } = cellAt(result, [age.value, last]);
  return (
    <>
      <div class="toolbar view-toolbar">
        <NumberField
          label="Forecast both to"
          help={`The last year of the forecast, here and in every other view; if empty, these two run ${DEFAULT_HORIZON} years ahead.`}
          value={result.spec.forecast?.to}
          placeholder={String(last + DEFAULT_HORIZON)}
          integer
          min={last + 1}
          onChange={(to) => setSpecValue(['forecast', 'to'], to)}
        />
        <Slider
          label="Age"
          help="The age whose two forecasts are drawn."
          value={ageIndex}
          min={0}
          max={result.ages.length - 1}
          format={(index) => ageLabel(result, index)}
          onInput={(index) => {
            age.value = result.ages[index];
          }}
        />
      </div>
      {work.isCurrent && work.value ? (
        <Figures pair={work.value} age={result.ages[ageIndex]} />
      ) : (
        <Pending work={work} label="Fitting the plain and the robust model" />
      )}
    </>
  );
}

export function Forecast({ result }: { result: Result }): JSX.Element {
  if (!result.deaths || !result.exposures) {
    return (
      <Notice>
        Forecasts come from the Poisson models, which need deaths and exposures. These files give
        rates alone: add the exposures file.
      </Notice>
    );
  }
  if (modelOf(result.spec).gives.forecasts.length > 0) return <BothForecasts result={result} />;
  return (
    <NeedsModel result={result} serves={({ gives }) => gives.period && gives.forecasts.length}>
      {modelName(result)} has no likelihood, and so gives neither forecasts nor intervals.
    </NeedsModel>
  );
}
