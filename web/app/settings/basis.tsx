import type { JSX } from 'preact';
import { inputError } from '../../common/errors.ts';
import { NumberField, TextField } from '../controls/index.ts';
import { formatSignificant, parseNumber } from '../controls/text-forms.ts';
import { give, given, type Setting, used } from './setting.tsx';

const COUNTS = {
  segments: {
    label: 'Segments',
    help: 'More segments between knots allow finer detail; the penalty still decides how much is used.',
    min: 1,
    max: 500,
  },
  degree: {
    label: 'Degree',
    help: 'The degree of each polynomial piece: 1 is linear and 3 is cubic.',
    min: 0,
    max: 7,
  },
  order: {
    label: 'Order',
    help: 'The order of the penalised differences: heavy smoothing and forecasts tend to a constant (1), a line (2) or a parabola (3).',
    min: 1,
    max: 6,
  },
};

function parseInterval(text: string): [number, number] {
  const ends = /^(-?[\d.]+)\s*(?:to|[-–,\s])\s*(-?[\d.]+)$/.exec(text.trim());
  const [from, to] = ends ? ends.slice(1).map((end) => parseNumber(end)) : [];
  if (from < to) return [from, to];
  throw inputError('Enter the lower end and then the higher, such as 10 to 90.');
}

function Count({ at, name }: { at: string; name: keyof typeof COUNTS }): JSX.Element {
  const key = `${at}.${name}`;
  return (
    <NumberField
      {...COUNTS[name]}
      integer
      value={given(key)}
      placeholder={String(used(key) ?? 'auto')}
      onChange={(value) => give(key, value)}
    />
  );
}

function KnotRange({ at }: { at: string }): JSX.Element {
  const key = `${at}.range`;
  const usedEnds = used<number[]>(key)?.map((end) => formatSignificant(end, 5));
  return (
    <TextField
      label="Knot range"
      help="The interval that the segments divide; by default, the data's range widened by 1% at each end."
      value={given<number[]>(key)?.join(' to ') ?? ''}
      placeholder={usedEnds?.join(' to ') ?? 'auto'}
      onCommit={(text) => give(key, text.trim() ? parseInterval(text) : undefined)}
    />
  );
}

/** The B-splines along an axis of the surface, or along the curves of shocks and ridges. */
export function basis(
  name: 'age' | 'year' | 'shock' | 'period' | 'cohort',
  legend: string,
  applies: () => boolean,
): Setting {
  const key = `model.basis.${name}`;
  const isAxis = name === 'age' || name === 'year';
  const Control = (): JSX.Element => (
    <fieldset class="basis">
      <legend>{legend}</legend>
      <Count at={key} name="segments" />
      <KnotRange at={key} />
      {isAxis && <Count at={key} name="degree" />}
      {isAxis && <Count at={key} name="order" />}
    </fieldset>
  );
  return { key, applies, Control };
}
