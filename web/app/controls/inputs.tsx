import type { InputHTMLAttributes, JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { inputError, reportOf } from '../../common/errors.ts';
import { Field, type Labelled } from './field.tsx';
import { formatList, type NumberRule, parseList, parseNumber } from './text-forms.ts';

type InputAttributes = InputHTMLAttributes<HTMLInputElement>;

interface Draft {
  texts: string[];
  error?: string;
  attributes(index: number): InputAttributes;
}

/**
 * Holds what is being typed into one or more inputs until Enter or leaving an input commits it.
 * If `commit` throws, the text stays beside the error. Escape brings back the value in use,
 * and so does a change of `subject`.
 */
export function useDraft(
  current: string[],
  commit: (texts: string[]) => void,
  subject: unknown = current.join('\n'),
): Draft {
  const [typed, setTyped] = useState<string[]>();
  const [error, setError] = useState<string>();
  const texts = typed ?? current;
  const reset = (): void => {
    setTyped(undefined);
    setError(undefined);
  };
  useLayoutEffect(reset, [subject]);
  const submit = (next: string[]): void => {
    try {
      if (next.some((text, index) => text !== current[index])) commit(next);
      reset();
    } catch (problem) {
      setTyped(next);
      setError(reportOf(problem).message);
    }
  };
  const attributes = (index: number): InputAttributes => ({
    type: 'text',
    class: 'input',
    autocomplete: 'off',
    spellcheck: false,
    value: texts[index],
    // With nothing typed, Ctrl+Z is the page's.
    ...(!typed && { 'data-settled': true }),
    'aria-invalid': error !== undefined,
    onInput: (event) => setTyped(texts.with(index, event.currentTarget.value)),
    onBlur: (event) => submit(texts.with(index, event.currentTarget.value)),
    onKeyDown: (event) => {
      if (event.key === 'Enter') submit(texts.with(index, event.currentTarget.value));
      if (event.key === 'Escape') reset();
    },
  });
  return { texts, error, attributes };
}

interface TextFieldProps extends Labelled {
  value: string;
  placeholder?: string;
  inputMode?: 'numeric' | 'decimal';
  /** Throws to refuse the text; the error's message appears under the input. */
  onCommit(text: string): void;
}

export function TextField(props: TextFieldProps): JSX.Element {
  const { label, help, value, placeholder, inputMode, onCommit } = props;
  const draft = useDraft([value], ([text]) => onCommit(text));
  return (
    <Field label={label} help={help} error={draft.error}>
      {({ id, helpId }) => (
        <input
          id={id}
          aria-describedby={helpId}
          placeholder={placeholder}
          inputMode={inputMode}
          {...draft.attributes(0)}
        />
      )}
    </Field>
  );
}

interface NumberFieldProps extends Labelled, NumberRule {
  value?: number;
  placeholder?: string;
  /** An emptied field gives undefined. */
  onChange(value: number | undefined): void;
}

export function NumberField({ value, onChange, ...props }: NumberFieldProps): JSX.Element {
  return (
    <TextField
      {...props}
      value={String(value ?? '')}
      inputMode={props.integer ? 'numeric' : 'decimal'}
      onCommit={(text) => onChange(text.trim() ? parseNumber(text, props) : undefined)}
    />
  );
}

interface ListFieldProps extends Labelled {
  value: readonly number[];
  placeholder?: string;
  onChange(values: number[]): void;
}

/** Years or cohorts, typed as "1918, 1939-1945". */
export function ListField({ value, onChange, ...props }: ListFieldProps): JSX.Element {
  return (
    <TextField
      {...props}
      value={formatList(value)}
      onCommit={(text) => onChange(parseList(text))}
    />
  );
}

interface RangeFieldProps extends Labelled {
  value: readonly [number, number];
  min: number;
  max: number;
  onChange(range: [number, number]): void;
}

/** Two whole numbers, both ends included. An emptied end goes to its limit. */
export function RangeField(props: RangeFieldProps): JSX.Element {
  const { label, help, value, min, max, onChange } = props;
  const draft = useDraft(value.map(String), (texts) => {
    const [from, to] = texts.map((text, end) =>
      text.trim() ? parseNumber(text, { min, max, integer: true }) : [min, max][end],
    );
    if (from > to) throw inputError('The first value must not exceed the last.');
    onChange([from, to]);
  });
  return (
    <Field label={label} help={help} error={draft.error} group>
      {({ helpId }) => (
        <div class="input-pair">
          {['from', 'to'].map((end, index) => (
            <>
              {index > 0 && <span aria-hidden="true">–</span>}
              <input
                aria-label={`${label} ${end}`}
                aria-describedby={helpId}
                inputMode="numeric"
                {...draft.attributes(index)}
              />
            </>
          ))}
        </div>
      )}
    </Field>
  );
}
