import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import * as z from 'zod';
import { fixed } from '../../common/format.ts';
import { rangesOf } from '../../data/select.ts';
import type { Result } from '../../engine/result.ts';
import { lifeTableSheet } from '../../exports/sheets.ts';
import { agesAtDeathSentence } from '../../findings/ages-at-death.ts';
import { lifeSentence } from '../../findings/forecast.ts';
import {
  closedByDefault,
  closingFrom,
  type LifeTableChoice,
  lifeRatesOf,
  lifeRefusal,
  lifeTablesOf,
  surveyLifeTables,
  temporaryLimit,
} from '../../measures/life-expectancy.ts';
import { expectancyIntervals } from '../../measures/outlook/intervals.ts';
import { expectancyPlot, yearsLostPlot } from '../../plots/life.ts';
import { singleAgesPlot } from '../../plots/single.ts';
import { groupAt, isColumn, isGraduation, RATE_SOURCES } from '../../results/cells.ts';
import { ageLabel, fileStem, populationLabel, yearLabel } from '../../results/labels.ts';
import type { SheetValue } from '../../sheets/sheet.ts';
import { Button, Card, IconButton, Notice, Segmented, SelectField } from '../controls/index.ts';
import { population } from '../state/data.ts';
import { reportError } from '../state/notices.ts';
import { pool } from '../state/pool.ts';
import { setSpecValue } from '../state/spec.ts';
import { viewOption } from '../state/view.ts';
import { Figure } from './figure/figure.tsx';
import { downloadSheet, SheetTable } from './figure/sheet-table.tsx';
import { InterestField } from './forecast/controls.tsx';
import { GraduatedValues } from './graduated-values.tsx';
import { modelName, NeedsModel } from './needs-model.tsx';
import { bind, RATE_OPTIONS, RATES_HELP, startingAgeOptions } from './options.ts';
import { Pending, useSideWork } from './side-work.tsx';

const along = viewOption('life', z.enum(['year', 'cohort']).optional(), undefined);
const fromAge = viewOption('from', z.int().optional(), undefined);
const rates = viewOption('rates', z.enum(RATE_SOURCES), 'fitted');
const chosenLine = viewOption('line', z.int().optional(), undefined);

/** As the HMD prints its columns: age, width, mx, qx, ax, lx, dx, Lx, Tx, ex. */
const DECIMALS = [0, 0, 5, 5, 2, 0, 0, 0, 0, 2];

interface LifeProps extends Omit<LifeTableChoice, 'rates'> {
  result: Result;
}

function Expectancy(props: LifeProps): JSX.Element {
  const { result, ...choice } = props;
  const inputs = [result, choice.along, choice.fromAge];
  // The model's errors take a fit of their own, which the forecast's band need not wait for.
  const works = [
    useSideWork((signal) => expectancyIntervals(pool, result, choice, 'paths', { signal }), inputs),
    useSideWork((signal) => expectancyIntervals(pool, result, choice, 'model', { signal }), inputs),
  ];
  const known = works.map(({ isCurrent, value }) => (isCurrent ? value : undefined));
  const failed = works.find(({ error }) => error);
  const plot = useMemo(() => {
    const intervals = new Map(known.flatMap((part) => [...(part ?? [])]));
    return expectancyPlot(result, { ...choice, intervals });
  }, [...inputs, ...known]);
  if (!plot) {
    return (
      <Notice>
        No {choice.along} has rates at every age from {choice.fromAge} on. Start at a higher age,
        select more years, or forecast further.
      </Notice>
    );
  }
  return (
    <>
      <Figure id="life-expectancy" main plot={plot}>
        {works.some(({ isCurrent }) => !isCurrent) && (
          <p class="figure-note">Working out the band…</p>
        )}
      </Figure>
      {failed && <Pending work={failed} label="Intervals" />}
    </>
  );
}

function YearsLost({ result, fromAge: age }: LifeProps): JSX.Element | null {
  const plot = useMemo(() => yearsLostPlot(result, age), [result, age]);
  if (plot) return <Figure id="years-lost" plot={plot} />;
  if (result.period) return null;
  return (
    <NeedsModel result={result} serves={({ gives }) => gives.period}>
      This fit by {modelName(result)} has no shocks, so it cannot say what each one cost.
    </NeedsModel>
  );
}

/** It follows the year of the life table below it. */
function SingleAges({ result, along }: LifeProps): JSX.Element | null {
  const line = isColumn(result, along) ? chosenLine.value : undefined;
  const chosen = line === undefined ? -1 : groupAt(result.years, result.yearWidths, line);
  const column = chosen < 0 ? result.observedYears - 1 : chosen;
  const plot = useMemo(() => singleAgesPlot(result, column), [result, column]);
  return plot ? <Figure id="single-ages" plot={plot} /> : null;
}

function LifeTableCard({ result, ...choice }: LifeProps): JSX.Element {
  const tables = useMemo(
    () => lifeTablesOf(result, { ...choice, rates: rates.value }),
    [result, choice.along, choice.fromAge, rates.value],
  );
  const table =
    tables.find(({ line }) => line === chosenLine.value) ??
    tables.findLast(({ usesForecast }) => !usesForecast) ??
    tables.at(0);
  const options = tables.map(({ line, usesForecast }) => {
    const group = result.years.indexOf(line);
    return {
      value: line,
      label: `${isColumn(result, choice.along) ? yearLabel(result, group) : line}${usesForecast ? ' (forecast)' : ''}`,
    };
  });
  const sheet = table && lifeTableSheet(result, table);
  const title = choice.along === 'year' ? 'Period life table' : 'Cohort life table';
  const stem = fileStem(`${title} ${table?.line} ${rates.value} ${populationLabel(result)}`);
  const format = (value: SheetValue, column: number): string =>
    typeof value === 'number' ? fixed(value, DECIMALS[column]) : 'open';
  const save = sheet && (
    <IconButton
      small
      icon="download"
      label={`Download ${title} as CSV`}
      onClick={() => downloadSheet(stem, sheet).catch(reportError)}
    />
  );
  return (
    <Card
      title={title}
      help="mx is the death rate, qx the chance of dying, ax the years lived by those who die, lx survivors, dx deaths, Lx years lived, Tx years left and ex the expectancy."
      actions={save}
    >
      <div class="toolbar view-toolbar">
        <Segmented label="Rates" help={RATES_HELP} options={RATE_OPTIONS} {...bind(rates)} />
        {table && result.years.length > 1 && (
          <SelectField
            label={choice.along === 'year' ? 'Table of year' : 'Table of cohort'}
            help="Only those with a rate at every age are listed."
            options={options}
            {...bind(chosenLine)}
            value={table.line}
          />
        )}
      </div>
      {sheet ? (
        <SheetTable label={title} sheet={sheet} format={format} />
      ) : (
        <p class="muted">These rates give no whole table.</p>
      )}
      {table && <p class="small">{agesAtDeathSentence(table.rows)}</p>}
      {table?.splitBy && (
        <p class="muted small">The rates at single ages are estimated from the groups.</p>
      )}
      {table?.curveBasis && (
        <p class="muted small">
          Above age {ageLabel(result, result.ages.length - 1)}, the rates follow Kannisto’s curve.
        </p>
      )}
    </Card>
  );
}

function TemporaryNotice({ result }: { result: Result }): JSX.Element | null {
  const limit = temporaryLimit(result);
  if (limit === undefined) return null;
  const files = population.value;
  const canClose = files?.lastAgeIsOpen && result.ages.length > 1;
  const widen = canClose && (
    <Button
      small
      onClick={() =>
        setSpecValue(
          ['select', 'ages'],
          [rangesOf(files).ages[0], files.ages[files.ages.length - 1] - 1],
        )
      }
    >
      Fit all ages
    </Button>
  );
  const close = closingFrom(closedByDefault(result)) !== undefined && (
    <Button small onClick={() => setSpecValue(['closing'], 'kannisto')}>
      Close by Kannisto’s curve
    </Button>
  );
  return (
    <Notice actions={(close || widen) && [close, widen]}>
      The selection stops at age {limit - 1}, so these are temporary life expectancies: years lived
      before age {limit}.
    </Notice>
  );
}

export function Life({ result }: { result: Result }): JSX.Element {
  const isOnePeriod = isGraduation(result);
  const age = lifeRatesOf(result).ages.find((one) => one === fromAge.value) ?? result.ages[0];
  const props: LifeProps = {
    result,
    along: (!isOnePeriod && along.value) || (result.layout === 'period' ? 'year' : 'cohort'),
    fromAge: age,
  };
  const sentence = useMemo(() => lifeSentence(result), [result]);
  const { withheld } = useMemo(
    () => surveyLifeTables(result, { along: props.along, fromAge: age, rates: 'fitted' }),
    [result, props.along, age],
  );
  if (lifeRefusal(result))
    return (
      <Notice>
        There are no life tables, since deaths are missing. The warning above says which.
      </Notice>
    );
  return (
    <>
      <div class="toolbar view-toolbar">
        {!isOnePeriod && (
          <Segmented
            label="Basis"
            help="A period table takes all its rates from one year; a cohort table follows one generation through the years."
            options={[
              { value: 'year', label: 'Period' },
              { value: 'cohort', label: 'Cohort' },
            ]}
            {...bind(along)}
            value={props.along}
          />
        )}
        <SelectField
          label="From age"
          help="The age at which the tables start, and at which the expectancy is taken."
          options={startingAgeOptions(result)}
          {...bind(fromAge)}
          value={age}
        />
        {isOnePeriod && <InterestField />}
      </div>
      <TemporaryNotice result={result} />
      {withheld && <Notice tone="warning">{withheld.text}</Notice>}
      {isOnePeriod ? (
        <GraduatedValues result={result} age={age} />
      ) : (
        <>
          <p class="view-answer">{sentence}</p>
          <div class={result.period ? 'figure-grid' : 'stack'}>
            <Expectancy {...props} />
            <YearsLost {...props} />
          </div>
        </>
      )}
      <SingleAges {...props} />
      <LifeTableCard {...props} />
    </>
  );
}
