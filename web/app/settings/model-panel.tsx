import type { JSX } from 'preact';
import { rangesOf } from '../../data/select.ts';
import { withForecastBy } from '../../editing/changes.ts';
import { newModel } from '../../engine/defaults.ts';
import { forecastMethodOf, forecastMethodsOf, refusedKeys } from '../../engine/prepare.ts';
import { outputOptions, type Spec } from '../../engine/spec.ts';
import { FORECASTS } from '../../forecasts/list.ts';
import { hasYears, type Option, optionsIn } from '../../models/options.ts';
import { MODELS, modelOf } from '../../models/registry.ts';
import { Button, NumberField, Segmented, SelectField } from '../controls/index.ts';
import { table } from '../state/data.ts';
import { fingerprint } from '../state/paths.ts';
import { setSpec, setSpecValue, spec, switchModel } from '../state/spec.ts';
import { OptionControl } from './option-controls.tsx';
import { given, type Setting } from './setting.ts';
import { SettingsPanel } from './settings-panel.tsx';

const MODEL_OPTIONS = MODELS.map(({ kind, label, purpose }) => ({
  value: kind,
  label,
  group: purpose,
}));

function ForecastControls(): JSX.Element {
  const last = table.value && rangesOf(table.value).years[1];
  const { forecast } = spec.value;
  const methods = forecastMethodsOf(spec.value);
  return (
    <>
      <NumberField
        label="Forecast to"
        help="The last year of the forecast; leave it empty for none."
        integer
        value={forecast?.to}
        placeholder={last === undefined ? 'none' : `none (try ${last + 20})`}
        onChange={(to) => setSpecValue(['forecast', 'to'], to)}
      />
      {forecast && methods.length > 1 && (
        <Segmented
          label="Forecast by"
          help={methods.map((name) => FORECASTS[name].summary).join(' ')}
          options={methods.map((value) => ({ value, label: FORECASTS[value].label }))}
          value={forecastMethodOf(spec.value)}
          onChange={(method) => setSpec(withForecastBy(spec.value, method))}
        />
      )}
    </>
  );
}

/** The model's own options, then those of its forecast and of its output. */
export function settingsOf(present: Spec): Setting[] {
  const context = { table: table.value, given };
  const setting = (option: Option): Setting => ({
    ...option,
    idle: option.applies?.(context) === false,
    control: <OptionControl option={option} />,
  });
  const method = forecastMethodOf(present);
  const refused: string[] = refusedKeys(present);
  const forecast = { key: 'forecast.to', main: true, idle: !hasYears(context) };
  return [
    ...optionsIn(modelOf(present).schema.shape, 'model').map(setting),
    { ...forecast, control: <ForecastControls /> },
    ...optionsIn(present.forecast && method ? FORECASTS[method].options : {}, 'forecast').map(
      setting,
    ),
    ...optionsIn(outputOptions).map(setting),
  ].filter(({ key }) => !refused.includes(key.split('.')[0]));
}

export function ModelPanel(): JSX.Element {
  const { kind, summary } = modelOf(spec.value);
  const usual = newModel(kind);
  return (
    <>
      <SelectField
        label="Method"
        help="The model that is fitted to the table. A line under it says what the chosen one does."
        options={MODEL_OPTIONS}
        value={kind}
        onChange={switchModel}
      />
      <p class="panel-note">{summary}</p>
      <SettingsPanel key={kind} settings={settingsOf(spec.value)} moreLabel="Expert settings" />
      {fingerprint(spec.value.model ?? usual) !== fingerprint(usual) && (
        <Button small icon="undo" onClick={() => setSpecValue(['model'], usual)}>
          Back to this model's defaults
        </Button>
      )}
    </>
  );
}
