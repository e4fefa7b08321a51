import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { Field, type Labelled } from './field.tsx';
import { Help } from './help.tsx';

export interface Option<Value> {
  value: Value;
  label: string;
  disabled?: boolean;
  /** The heading that it stands under in a list. */
  group?: string;
}

export interface ChoiceProps<Value> extends Labelled {
  value: Value | undefined;
  options: readonly Option<Value>[];
  onChange(value: NoInfer<Value>): void;
}

export function SelectField<Value extends string | number>(props: ChoiceProps<Value>): JSX.Element {
  const { label, help, value, options, onChange } = props;
  const groups = [...new Set(options.map(({ group }) => group))];
  const under = (heading?: string): Option<Value>[] =>
    options.filter(({ group }) => group === heading);
  const items = (heading?: string): JSX.Element[] =>
    under(heading).map((option) => (
      <option key={option.value} value={String(option.value)} disabled={option.disabled}>
        {option.label}
      </option>
    ));
  return (
    <Field label={label} help={help}>
      {({ id, helpId }) => (
        <select
          id={id}
          class="input"
          aria-describedby={helpId}
          value={String(value)}
          onChange={(event) =>
            onChange(groups.flatMap(under)[event.currentTarget.selectedIndex].value)
          }
        >
          {groups.map((group) =>
            group ? (
              <optgroup key={group} label={group}>
                {items(group)}
              </optgroup>
            ) : (
              items()
            ),
          )}
        </select>
      )}
    </Field>
  );
}

/** A few short choices side by side. They are radio buttons, so the arrow keys move among them. */
export function Segmented<Value extends string | number>(props: ChoiceProps<Value>): JSX.Element {
  const { label, help, value, options, onChange } = props;
  return (
    <Field label={label} help={help} group>
      {({ id, labelId, helpId }) => (
        <div
          class="segmented"
          role="radiogroup"
          aria-labelledby={labelId}
          aria-describedby={helpId}
        >
          {options.map((option) => (
            <label key={option.value} class="segment">
              <input
                type="radio"
                name={id}
                checked={option.value === value}
                disabled={option.disabled}
                onChange={() => onChange(option.value)}
              />
              <span>{option.label}</span>
            </label>
          ))}
        </div>
      )}
    </Field>
  );
}

interface SwitchProps extends Labelled {
  checked: boolean;
  disabled?: boolean;
  onChange(checked: boolean): void;
}

export function Switch({ label, help, checked, disabled, onChange }: SwitchProps): JSX.Element {
  const helpId = useId();
  return (
    <div class="switch">
      <label>
        <input
          type="checkbox"
          role="switch"
          checked={checked}
          aria-checked={checked}
          disabled={disabled}
          aria-describedby={helpId}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
        {label}
      </label>
      <Help label={label} text={help} id={helpId} />
    </div>
  );
}
