import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { forecastMethodOf } from '../../../engine/prepare.ts';
import type { Result } from '../../../engine/result.ts';
import type { Spec } from '../../../engine/spec.ts';
import { standardSentence, trendSentence } from '../../../findings/forecast.ts';
import { FORECASTS } from '../../../forecasts/list.ts';
import { USUAL_INTEREST } from '../../../measures/outlook/curves.ts';
import { INTEREST_RANGE } from '../../../measures/outlook/outlook.ts';
import type { Rival } from '../../../measures/outlook/rivals.ts';
import { optionsIn } from '../../../models/options.ts';
import { lastObservedYear, yearLabel } from '../../../results/labels.ts';
import { Checklist } from '../../controls/checklist.tsx';
import { Button, Card, NumberField, Segmented, SelectField, Slider } from '../../controls/index.ts';
import { OptionControl } from '../../settings/option-controls.tsx';
import { given, isChanged } from '../../settings/setting.ts';
import { table } from '../../state/data.ts';
import { setSpecValue, spec } from '../../state/spec.ts';
import { bind, startingAgeOptions } from '../options.ts';
import {
  ageShown,
  basis,
  columnsUsed,
  FEWEST_COLUMNS,
  fromAge,
  interest,
  measure,
  origin,
  overlay,
} from './choices.ts';

/** Each origin is a new fit, so one is taken only when the slider is let go. */
function OriginSlider({ result }: { result: Result }): JSX.Element | null {
  const [held, setHeld] = useState<number>();
  const { years, observedYears } = result;
  if (observedYears <= FEWEST_COLUMNS) return null;
  return (
    <Slider
      label="With the data up to"
      help="Moves the start of the forecast back. The model is fitted again without the later years, which then show what happened."
      value={held ?? columnsUsed(result)}
      min={FEWEST_COLUMNS}
      max={observedYears}
      format={(columns) => yearLabel(result, columns - 1)}
      onInput={setHeld}
      onCommit={(columns) => {
        origin.value = columns === observedYears ? undefined : years[columns - 1];
        setHeld(undefined);
      }}
    />
  );
}

export function InterestField(): JSX.Element {
  return (
    <NumberField
      label="Interest, %"
      help="The yearly rate at which the payments are discounted."
      min={100 * INTEREST_RANGE.min}
      max={100 * INTEREST_RANGE.max}
      value={Number((100 * interest.value).toPrecision(12))}
      onChange={(percent = 100 * USUAL_INTEREST) => {
        interest.value = Number((percent / 100).toPrecision(12));
      }}
    />
  );
}

export function QuestionBar({ result }: { result: Result }): JSX.Element {
  return (
    <div class="toolbar view-toolbar">
      <Segmented
        label="Show"
        help="Years of life left; the present value of 1 a year for life, paid in advance; or the share still alive at each later age."
        options={[
          { value: 'expectancy', label: 'Life expectancy' },
          { value: 'annuity', label: 'Annuity' },
          { value: 'survival', label: 'Survival' },
        ]}
        {...bind(measure)}
      />
      <Segmented
        label="Basis"
        help="A period table takes all its rates from one year. A cohort table follows one generation as it ages, so it counts the improvements still to come."
        options={[
          { value: 'period', label: 'Period' },
          { value: 'cohort', label: 'Cohort' },
        ]}
        {...bind(basis)}
      />
      <SelectField
        label="From age"
        help="The age at which the life tables start."
        options={startingAgeOptions(result)}
        {...bind(fromAge)}
        value={ageShown(result)}
      />
      {measure.value === 'annuity' && <InterestField />}
      <OriginSlider result={result} />
    </div>
  );
}

/** The side panel has the same settings, folded away on a phone and among many others. */
export function Assumptions({
  result,
  shown,
  made,
}: {
  result: Result;
  shown: Spec;
  made?: Result;
}): JSX.Element {
  const { forecast } = spec.value;
  const method = forecastMethodOf(shown);
  if (!forecast || !method) {
    return (
      <Card title="Assumptions">
        <p class="muted small">
          Only this view shows the forecast. Keep it to set its assumptions, and to have it in every
          map and export.
        </p>
        <div class="cluster">
          <Button small onClick={() => setSpecValue(['forecast'], shown.forecast)}>
            Keep this forecast
          </Button>
        </div>
      </Card>
    );
  }
  const context = { table: table.value, given };
  const options = optionsIn(FORECASTS[method].options, 'forecast').filter(
    (option) =>
      !option.key.endsWith('.seed') && (option.applies?.(context) !== false || isChanged(option)),
  );
  return (
    <Card title="Assumptions" help={FORECASTS[method].summary} class="assumptions">
      <div class="toolbar view-toolbar">
        <NumberField
          label="Last year"
          help="The last year of the forecast, here and in every other view."
          integer
          min={lastObservedYear(result) + 1}
          value={forecast.to}
          onChange={(to = forecast.to) => setSpecValue(['forecast', 'to'], to)}
        />
        {options.map((option) => (
          <OptionControl key={option.key} option={option} />
        ))}
      </div>
      {made?.trend && (
        <p class="muted small">
          {standardSentence(made)} {trendSentence(made)}
        </p>
      )}
    </Card>
  );
}

export function RivalPicker({
  rivals,
  chosen,
}: {
  rivals: Rival[];
  chosen: string[];
}): JSX.Element | null {
  if (rivals.length === 0) return null;
  return (
    <Card>
      <Checklist
        label="Overlay other methods"
        help="Each is fitted to the same ages and years, and its central forecast is drawn as a dashed line."
        options={rivals.map(({ id, label }) => ({ value: id, label }))}
        values={chosen}
        onChange={(ids) => {
          overlay.value = ids;
        }}
      />
    </Card>
  );
}
