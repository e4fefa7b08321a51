import { capitalised } from '../../common/format.ts';
import type { Result } from '../../engine/result.ts';
import { lifeRatesOf } from '../../measures/life-expectancy.ts';
import { RATE_SOURCES } from '../../results/cells.ts';
import { ageLabel } from '../../results/labels.ts';
import type { Option } from '../controls/index.ts';
import type { ViewOption } from '../state/view.ts';

export function optionsOf<Value extends string>(values: readonly Value[]): Option<Value>[] {
  return values.map((value) => ({ value, label: capitalised(value) }));
}

/** The ages at which a life table can start. */
export function startingAgeOptions(result: Result): Option<number>[] {
  const frame = lifeRatesOf(result);
  return frame.ages.map((age, i) => ({ value: age, label: ageLabel(frame, i) }));
}

export const RATE_OPTIONS = optionsOf(RATE_SOURCES);
export const RATES_HELP =
  'Observed rates are the data; fitted rates are the whole model; smooth rates leave out its shocks and ridges.';

/** The props that tie a choice to a view's option. */
export function bind<Value>(option: ViewOption<Value>): {
  value: Value;
  onChange(value: Value): void;
} {
  return {
    value: option.value,
    onChange: (value) => {
      option.value = value;
    },
  };
}

/** The same for a switch. */
export function bindSwitch(option: ViewOption<boolean>): {
  checked: boolean;
  onChange(checked: boolean): void;
} {
  const { value, onChange } = bind(option);
  return { checked: value, onChange };
}
