// The atlas's part for regions: a ranking with intervals, a funnel plot and one table.
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { regionSentences } from '../../findings/regions.ts';
import { coverageLabel, MEASURE_LABELS, wholeLabel } from '../../measures/regions/labels.ts';
import { SUM } from '../../measures/regions/load.ts';
import {
  STANDARD_NAMES,
  STANDARD_POPULATIONS,
} from '../../measures/regions/standard-populations.ts';
import { REGION_MEASURES, type Regions } from '../../measures/regions/types.ts';
import { funnelPlot, rankingPlot, regionForecastPlot } from '../../plots/regions.ts';
import { fileStem, spanLabel } from '../../results/labels.ts';
import { rankingRows, regionsSheet } from '../../sheets/regions.ts';
import { Button, Notice, NumberField, ProgressBar, SelectField } from '../controls/index.ts';
import { reportError } from '../state/notices.ts';
import { Figure } from '../views/figure/figure.tsx';
import { downloadSheet, SheetTable } from '../views/figure/sheet-table.tsx';
import { bind } from '../views/options.ts';
import { regionChoices } from './choices.ts';
import { RangeChoice } from './range-choice.tsx';
import { estimateRegions, estimating, shownRegions } from './regions-run.ts';
import { shownData } from './run.ts';

const { measure, years, whole, standard, horizon } = regionChoices;

function Choices({ all }: { all?: Regions }): JSX.Element {
  const data = shownData.value;
  const wholes = [
    { value: SUM, label: 'The sum of the regions' },
    ...(data?.populations ?? [])
      .filter(({ id }) => !data?.regions?.ids.includes(id))
      .map(({ id, name }) => ({ value: id, label: name })),
  ];
  const measures = all?.measures ?? REGION_MEASURES;
  const shown = measures.find((one) => one === measure.value) ?? measures[0];
  return (
    <div class="toolbar atlas-choices">
      <SelectField
        label="Measure"
        help="Expected deaths are those at the whole’s rates. The standardised rate gives every region the same ages."
        options={measures.map((value) => ({ value, label: MEASURE_LABELS[value].title }))}
        {...bind(measure)}
        value={shown}
      />
      <RangeChoice
        label="Years pooled"
        help="One year, or the first and the last with a dash between."
        usual={!years.value && all?.years ? spanLabel(...all.years) : 'the last'}
        option={years}
      />
      <SelectField
        label="The whole"
        help="What the regions lean on and are compared with. To choose a nation, open its files with the regions’."
        options={wholes}
        {...bind(whole)}
        value={whole.value ?? data?.regions?.whole ?? SUM}
      />
      {shown === 'rate' && (
        <SelectField
          label="Standard population"
          help="The ages that every region is given."
          options={STANDARD_NAMES.map((value) => ({
            value,
            label: STANDARD_POPULATIONS[value].label,
          }))}
          {...bind(standard)}
        />
      )}
      <NumberField
        label="Forecast to"
        help="A year. Each region’s life expectancy follows the whole’s trend."
        placeholder="none"
        integer
        {...bind(horizon)}
      />
    </div>
  );
}

function Status(): JSX.Element | null {
  const state = estimating.state.value;
  if (state.phase === 'idle') return null;
  if (state.phase === 'failed') {
    return (
      <Notice tone="warning" title="The regions could not be estimated.">
        {state.error.message}
      </Notice>
    );
  }
  const isRunning = state.phase === 'running';
  const progress = isRunning ? state.progress : undefined;
  return (
    <div class="atlas-progress">
      <span class="muted small" role="status">
        {isRunning ? `${progress?.stage ?? 'Working'}…` : 'Cancelled'}
      </span>
      {isRunning && <ProgressBar label="Progress of the regions" fraction={progress?.fraction} />}
      <Button
        small
        icon={isRunning ? 'stop' : 'play'}
        onClick={isRunning ? () => estimating.cancel() : estimateRegions}
      >
        {isRunning ? 'Cancel' : 'Continue'}
      </Button>
    </div>
  );
}

function Answer({ all }: { all: Regions }): JSX.Element {
  const shown = all.measures.find((one) => one === measure.value) ?? all.measures[0];
  const ranking = useMemo(() => rankingPlot(all, shown), [all, shown]);
  const forecast = useMemo(() => regionForecastPlot(all, shown), [all, shown]);
  const funnel = useMemo(() => funnelPlot(all), [all]);
  const [columns, ...rows] = useMemo(() => rankingRows(all, shown), [all, shown]);
  const save = (): Promise<void> =>
    downloadSheet(fileStem(`regions ${wholeLabel(all)}`), regionsSheet(all)).catch(reportError);
  return (
    <>
      <p class="view-answer atlas-answer">{regionSentences(all, shown).join(' ')}</p>
      {all.warnings.map((text) => (
        <Notice key={text} tone="warning">
          {text}
        </Notice>
      ))}
      <div class="figure-grid">
        <Figure id="regions-ranking" plot={ranking} size="tall" main />
        <Figure id="regions-funnel" plot={funnel} size="tall" />
      </div>
      {forecast && <Figure id="regions-forecast" plot={forecast} />}
      <div class="cluster">
        <Button icon="download" onClick={save}>
          Download all regions as CSV
        </Button>
        <span class="muted small">
          {MEASURE_LABELS[shown].title}, with {coverageLabel(all)} intervals. A direct estimate
          takes only the region’s own deaths in these years.
        </span>
      </div>
      <SheetTable label="Ranking of the regions" sheet={{ columns, rows }} format={String} />
    </>
  );
}

export function RegionsPart(): JSX.Element {
  const all = shownRegions.value;
  return (
    <>
      <div class="atlas-controls" data-regions={estimating.state.value.phase}>
        <Choices all={all} />
        <Status />
      </div>
      {all && <Answer all={all} />}
    </>
  );
}
