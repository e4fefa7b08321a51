import type { JSX } from 'preact';
import type { Span } from '../../atlas/digest.ts';
import { inputError } from '../../common/errors.ts';
import { spanLabel } from '../../results/labels.ts';
import { TextField } from '../controls/index.ts';
import type { ViewOption } from '../state/view.ts';

interface RangeProps {
  label: string;
  help: string;
  usual: string;
  option: ViewOption<Span | undefined>;
}

/** One field, since the usual range differs from table to table and has no two ends to show. */
export function RangeChoice({ label, help, usual, option }: RangeProps): JSX.Element {
  const commit = (text: string): void => {
    const [, from, to = from] =
      /^\s*(\d{1,4})(?:\s*(?:[-–:]|to)\s*(\d{1,4}))?\s*$/.exec(text) ?? [];
    if (text.trim() && !(Number(from) <= Number(to))) {
      throw inputError('Give the first and the last, with a dash between.');
    }
    option.value = text.trim() ? [Number(from), Number(to)] : undefined;
  };
  return (
    <TextField
      label={label}
      help={help}
      placeholder={usual}
      value={option.value ? spanLabel(...option.value) : ''}
      onCommit={commit}
    />
  );
}
