// The control that an option's schema calls for.
import type { JSX } from 'preact';
import * as z from 'zod';
import { inputError } from '../../common/errors.ts';
import { type Option, optionsIn } from '../../models/options.ts';
import {
  ListField,
  NumberField,
  Segmented,
  SelectField,
  Slider,
  Switch,
  TextField,
} from '../controls/index.ts';
import {
  formatRun,
  formatSignificant,
  listItems,
  parseNumber,
  parseRun,
} from '../controls/text-forms.ts';
import { table } from '../state/data.ts';
import { dragParameter, endDrag, releasedSpec, releaseParameter } from '../state/drag.ts';
import { valueAt } from '../state/paths.ts';
import { setEpisodes } from '../wishes/episodes.ts';
import { ParameterSlider } from './parameter.tsx';
import { give, given, pathOf, used } from './setting.ts';

type Props = { option: Option };

const CUSTOM = 'custom';
const MOST_SEGMENTS = 4;

function Amount({ option }: Props): JSX.Element {
  const { key, label, help, percent, placeholder, fallback = used(key) } = option;
  const { minValue, maxValue, isInt } = option.schema as z.ZodNumber;
  const scaled = (value: unknown, factor = percent ? 100 : 1): number | undefined =>
    Number.isFinite(value) ? Number((Number(value) * factor).toPrecision(12)) : undefined;
  const bound = (value: number | null): number | undefined =>
    Math.abs(value ?? Infinity) < Number.MAX_SAFE_INTEGER ? scaled(value) : undefined;
  return (
    <NumberField
      label={percent ? `${label}, %` : label}
      help={help}
      min={bound(minValue)}
      max={bound(maxValue)}
      integer={isInt}
      value={scaled(given(key))}
      placeholder={placeholder ?? String(scaled(fallback) ?? 'auto')}
      onChange={(value) => give(option, scaled(value, percent ? 0.01 : 1))}
    />
  );
}

function parseInterval(text: string): [number, number] {
  const ends = /^(-?[\d.]+)\s*(?:to|[-–,\s])\s*(-?[\d.]+)$/.exec(text.trim());
  const [from, to] = ends ? ends.slice(1).map((end) => parseNumber(end)) : [];
  if (from < to) return [from, to];
  throw inputError('Enter the lower end and then the higher, such as 10 to 90.');
}

function Interval({ option }: Props): JSX.Element {
  const usedEnds = used<number[]>(option.key)?.map((end) => formatSignificant(end, 5));
  return (
    <TextField
      label={option.label}
      help={option.help}
      value={given<number[]>(option.key)?.join(' to ') ?? ''}
      placeholder={usedEnds?.join(' to ') ?? 'auto'}
      onCommit={(text) => give(option, text.trim() ? parseInterval(text) : undefined)}
    />
  );
}

/** The number or the list that stands in place of a named choice. */
function CustomValue({ option }: Props): JSX.Element {
  const { key, custom = option } = option;
  const value = given<number | number[]>(key) ?? [];
  const labelled = { label: custom.label, help: custom.help };
  if (option.custom?.runs) {
    return (
      <TextField
        {...labelled}
        placeholder="such as 1918, 1939-1945"
        value={(given<[number, number][]>(key) ?? []).map(formatRun).join(', ')}
        onCommit={(text) => give(option, listItems(text).map(parseRun))}
      />
    );
  }
  if (Array.isArray(value)) {
    return (
      <ListField
        {...labelled}
        placeholder="none"
        value={value}
        onChange={(list) => give(option, list)}
      />
    );
  }
  const range = (option.schema as z.ZodUnion).options.find((one) => one instanceof z.ZodNumber);
  return (
    <Slider
      {...labelled}
      min={range?.minValue ?? 0}
      max={range?.maxValue ?? 1}
      step={0.05}
      value={Number(valueAt(releasedSpec.value, pathOf(key)) ?? value)}
      onInput={(next) => dragParameter(option, next)}
      onCommit={releaseParameter}
      onRelease={endDrag}
    />
  );
}

function Choice({ option }: Props): JSX.Element {
  const { key, label, help, names = {}, custom, fallback } = option;
  const chosen = String(given(key) ?? fallback);
  const isCustom = custom !== undefined && !Object.hasOwn(names, chosen);
  const options = Object.entries({ ...names, ...(custom && { [CUSTOM]: custom.name }) });
  const Input =
    options.length > (custom ? MOST_SEGMENTS : MOST_SEGMENTS - 1) ? SelectField : Segmented;
  /** A custom value starts from what the present fit found. */
  const valueNamed = (name: string): unknown => {
    if (option.schema instanceof z.ZodBoolean) return { true: true, false: false }[name];
    if (name !== CUSTOM) return name;
    const found = used(key);
    if (typeof found === 'number') return Number(found.toFixed(2));
    return Array.isArray(found) ? found : custom?.fallback;
  };
  const choose = (name: string): void => {
    const value = valueNamed(name);
    if (custom?.runs && Array.isArray(value) && table.value) setEpisodes(value, table.value);
    else give(option, value);
  };
  return (
    <>
      <Input
        label={label}
        help={help}
        options={options.map(([value, text]) => ({ value, label: text }))}
        value={isCustom ? CUSTOM : chosen}
        onChange={choose}
      />
      {isCustom && <CustomValue option={option} />}
    </>
  );
}

/** A plain switch, or one that copies estimates from the present fit into the spec and out again. */
function Toggle({ option }: Props): JSX.Element {
  const { key, label, help, held, fallback } = option;
  return (
    <Switch
      label={label}
      help={help}
      checked={Boolean(given(key) ?? fallback)}
      disabled={held && (given(key) ?? used(key)) === undefined}
      onChange={(on) => give(option, held ? (on ? used(key) : undefined) : on)}
    />
  );
}

export function OptionControl({ option }: Props): JSX.Element {
  const { schema, track } = option;
  if (option.names) return <Choice option={option} />;
  if (option.held || schema instanceof z.ZodBoolean) return <Toggle option={option} />;
  if (track) return <ParameterSlider option={option} track={track} />;
  if (schema instanceof z.ZodTuple) return <Interval option={option} />;
  if (!(schema instanceof z.ZodObject)) return <Amount option={option} />;
  return (
    <fieldset class="basis">
      <legend>{option.label}</legend>
      {optionsIn(schema.shape, option.key).map((inner) => (
        <OptionControl key={inner.key} option={inner} />
      ))}
    </fieldset>
  );
}
