import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type { Table } from '../../../data/table.ts';
import { newForecast } from '../../../engine/defaults.ts';
import type { Result } from '../../../engine/result.ts';
import type { Spec } from '../../../engine/spec.ts';
import { USUAL_PATHS } from '../../../measures/outlook/curves.ts';
import { rivalsOf } from '../../../measures/outlook/rivals.ts';
import { modelOf } from '../../../models/registry.ts';
import { Notice, ProgressBar } from '../../controls/index.ts';
import { resultAsked, resultTable } from '../../state/fit.ts';
import { fingerprint } from '../../state/paths.ts';
import { modelName, NeedsModel } from '../needs-model.tsx';
import { Pending, useSideWork } from '../side-work.tsx';
import { basis, columnsUsed, fromAge, interest, measure, overlay, shownYear } from './choices.ts';
import { Assumptions, QuestionBar, RivalPicker } from './controls.tsx';
import { AtOneAge, type Drawn, Outlook } from './figures.tsx';
import { type Answer, forecastOn, rivalAnswers, withIntervals } from './work.ts';
import './forecast.css';

/** The first of the paths give the fan at once, and the rest then steady its edges. */
const FIRST_PATHS = 100;
const NO_RIVALS: Answer[] = [];

interface Props {
  result: Result;
  table: Table;
  asked: Spec;
}

function Forecasts({ result, table, asked }: Props): JSX.Element {
  const shown = useMemo(
    () => ({ ...asked, forecast: asked.forecast ?? newForecast(asked, table) }),
    [asked, table],
  );
  const ground = { table, actual: result, columns: columnsUsed(result) };
  const year = measure.value === 'survival' && shownYear.value;
  const inputs = [
    result,
    ground.columns,
    measure.value,
    basis.value,
    fromAge.value,
    interest.value,
    year,
  ];
  const first = useSideWork(async (signal) => {
    const answer = await forecastOn(ground, shown, signal);
    // Too brief to be worth the worker that cancelling it would end.
    return withIntervals(answer, FIRST_PATHS);
  }, inputs);
  const whole = useSideWork(
    async (signal) => first.value?.result.paths && withIntervals(first.value, USUAL_PATHS, signal),
    [first.value],
  );

  const offered = useMemo(() => rivalsOf(result, shown), [result, shown]);
  const ids = overlay.value;
  const chosen = offered.filter(({ id }) => ids.includes(id));
  const others = useSideWork(
    (signal) => rivalAnswers(ground, chosen, signal),
    [...inputs, fingerprint(ids)],
  );

  // Rivals are drawn only with the forecast that they were made beside.
  const rivals = useRef(NO_RIVALS);
  if (first.isCurrent)
    rivals.current =
      (others.isCurrent && others.value?.answers.length && others.value.answers) || NO_RIVALS;
  const answer = (whole.isCurrent && whole.value) || first.value;
  const drawn = answer && { answer, rivals: rivals.current };
  // The figures further down change only once the fan has been drawn.
  const settled = useRef<Drawn | undefined>(undefined);
  if (!settled.current || whole.isCurrent) settled.current = drawn;
  const isFitting = !first.isCurrent || (chosen.length > 0 && !others.isCurrent);
  const ownWarnings = answer?.result.forecastWarnings?.filter(
    (one) => !result.warnings.includes(one),
  );
  const remarks = [
    ...(ownWarnings ?? []),
    ...(others.value?.failures ?? []),
    ...(whole.error ? [whole.error] : []),
  ];
  return (
    <div class="forecast-view" aria-busy={isFitting || !whole.isCurrent}>
      <QuestionBar result={result} />
      <div class="forecast-progress">
        {drawn && isFitting && <ProgressBar label="Forecasting" />}
      </div>
      {drawn ? <Outlook {...drawn} /> : <Pending work={first} label="Forecasting" />}
      {remarks.map((remark) => (
        <Notice key={remark} tone="warning">
          {remark}
        </Notice>
      ))}
      <Assumptions result={result} shown={shown} made={answer?.result} />
      <RivalPicker rivals={offered} chosen={ids} />
      {settled.current && <AtOneAge {...settled.current} />}
    </div>
  );
}

export function Forecast({ result }: { result: Result }): JSX.Element | null {
  const [table, asked] = [resultTable.value, resultAsked.value];
  if (result.layout === 'cohort' && !result.spec.forecast) {
    return (
      <Notice>
        These files are by year of birth, and a trend runs over calendar years. Open the period
        files for a forecast, or give a year under “Forecast to” to extend the surface by its
        penalty.
      </Notice>
    );
  }
  if (modelOf(result.spec).gives.forecasts.length === 0) {
    return (
      <NeedsModel result={result} serves={({ gives }) => gives.period && gives.forecasts.length}>
        {modelName(result)} gives no forecast.
      </NeedsModel>
    );
  }
  return table && asked ? <Forecasts result={result} table={table} asked={asked} /> : null;
}
