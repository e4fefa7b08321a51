import type { JSX } from 'preact';
import { yearsIn } from '../../compare/compare.ts';
import {
  FOLDS,
  MAX_BACKTEST_YEARS,
  MAX_ORIGINS,
  MAX_SEED,
  TESTS,
  type Test,
  usualBacktestYears,
} from '../../compare/spec.ts';
import type { Table } from '../../data/table.ts';
import { Checklist } from '../controls/checklist.tsx';
import { NumberField, Segmented, Switch } from '../controls/index.ts';
import {
  backtestMethod,
  folds,
  forecastBy,
  heldOutYears,
  methodChoices,
  methods,
  origins,
  presets,
  seed,
  tests,
  tuning,
  USUAL_ORIGINS,
} from './choices.ts';

export function MethodPicker(): JSX.Element {
  return (
    <>
      <Checklist
        label="Methods"
        help="Each is fitted with its usual settings; the median smoother and RESPECT take longest."
        options={methodChoices().map(({ id, label, group }) => ({ value: id, label, group }))}
        values={methods.value}
        onChange={(ids) => {
          methods.value = ids;
        }}
      />
      <Switch
        label="Allow for episodes and heaping"
        help="Each model that can sets wars and pandemics aside and evens out heaping, as it does under Explore. Otherwise each is as it was published."
        checked={presets.value === 'usual'}
        onChange={(on) => {
          presets.value = on ? 'usual' : 'plain';
        }}
      />
    </>
  );
}

function TestSwitch({ test, ...text }: { test: Test; label: string; help: string }): JSX.Element {
  const onChange = (on: boolean): void => {
    tests.value = TESTS.filter((each) => (each === test ? on : tests.value.includes(each)));
  };
  return <Switch {...text} checked={tests.value.includes(test)} onChange={onChange} />;
}

function FoldSettings(): JSX.Element {
  return (
    <div class="toolbar">
      <NumberField
        integer
        label="Folds"
        help="The cells are dealt into this many groups, and each group is held out in turn."
        value={folds.value}
        min={FOLDS.min}
        max={FOLDS.max}
        onChange={(value = FOLDS.usual) => {
          folds.value = value;
        }}
      />
      <NumberField
        integer
        label="Seed"
        help="The same seed deals the same folds, here and on the command line."
        value={seed.value}
        min={0}
        max={MAX_SEED}
        onChange={(value = 1) => {
          seed.value = value;
        }}
      />
      <Segmented
        label="Tune parameters"
        help="Tuning once is quick but has seen the held-out cells; tuning in each fold is strict and slow."
        value={tuning.value}
        options={[
          { value: 'once', label: 'Once' },
          { value: 'each-fold', label: 'In each fold' },
        ]}
        onChange={(value) => {
          tuning.value = value;
        }}
      />
    </div>
  );
}

export function TestSettings({ table }: { table?: Table }): JSX.Element {
  return (
    <div class="test-settings">
      <div>
        <TestSwitch
          test="cross-validation"
          label="Cross-validation"
          help="Hides scattered cells and asks each method to fill them in."
        />
        {tests.value.includes('cross-validation') && <FoldSettings />}
      </div>
      <div>
        <TestSwitch
          test="backtest"
          label="Forecast back-test"
          help="Hides the last years and asks each method to forecast them."
        />
        {tests.value.includes('backtest') && (
          <div class="toolbar">
            <NumberField
              integer
              label="Years held out"
              help="How many years after each origin are hidden and then forecast."
              value={heldOutYears.value}
              placeholder={table && String(usualBacktestYears(yearsIn(table)))}
              min={1}
              max={MAX_BACKTEST_YEARS}
              onChange={(value) => {
                heldOutYears.value = value;
              }}
            />
            <NumberField
              integer
              label="Origins"
              help="How many forecasts each method makes. Each starts that many years before the next."
              value={origins.value}
              min={1}
              max={MAX_ORIGINS}
              onChange={(value = USUAL_ORIGINS) => {
                origins.value = value;
              }}
            />
            <Segmented
              label="Surfaces forecast by"
              help="Only the Poisson surfaces can forecast by their penalty. A model with a method of its own uses that."
              value={backtestMethod()}
              options={[
                { value: 'trend', label: 'Trend' },
                { value: 'penalty', label: 'Penalty' },
              ]}
              onChange={(value) => {
                forecastBy.value = value;
              }}
            />
          </div>
        )}
      </div>
    </div>
  );
}
