import type { JSX } from 'preact';
import type { Option } from './choices.tsx';
import { Field, type Labelled } from './field.tsx';
import './checklist.css';

interface ChecklistProps extends Labelled {
  options: Option<string>[];
  values: readonly string[];
  onChange(values: string[]): void;
}

/** Any number of choices. Those of one group share a row. */
export function Checklist({ label, help, options, values, onChange }: ChecklistProps): JSX.Element {
  const choice = ({ value, label: text }: Option<string>): JSX.Element => (
    <label key={value}>
      <input
        type="checkbox"
        checked={values.includes(value)}
        onChange={({ currentTarget }) => {
          const others = values.filter((other) => other !== value);
          onChange(currentTarget.checked ? [...others, value] : others);
        }}
      />
      {text}
    </label>
  );
  return (
    <Field group label={label} help={help}>
      {({ labelId, helpId }) => (
        <fieldset class="checklist" aria-labelledby={labelId} aria-describedby={helpId}>
          {[...new Set(options.map(({ group }) => group))].map((heading) => (
            <div key={heading ?? ''} class="checklist-row">
              {heading && <span class="muted small">{heading}</span>}
              {options.filter(({ group }) => group === heading).map(choice)}
            </div>
          ))}
        </fieldset>
      )}
    </Field>
  );
}
