import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import * as z from 'zod';
import { capitalised } from '../../common/format.ts';
import { sexesOf } from '../../data/population.ts';
import type { Selection } from '../../data/selection.ts';
import type { Result } from '../../engine/result.ts';
import { ratioLayer } from '../../plots/layers.ts';
import { RATE_SOURCES } from '../../results/cells.ts';
import { SEX_LABELS } from '../../results/labels.ts';
import { Notice, type Option, Segmented, SelectField } from '../controls/index.ts';
import { dataset } from '../state/data.ts';
import { viewOption } from '../state/view.ts';
import { LexisFigure } from './maps/lexis-figure.tsx';
import { MapBar } from './maps/map-bar.tsx';
import { bind, RATE_OPTIONS, RATES_HELP } from './options.ts';
import { fitPartner } from './partner.ts';
import { Pending, useSideWork } from './side-work.tsx';

interface Partner extends Option<string> {
  select: Selection;
}

const versus = viewOption('versus', z.string().optional(), undefined);
const rates = viewOption('ratio', z.enum(RATE_SOURCES), 'smooth');

/** The other sexes of this population, then the same sex of the other populations in the files. */
function partnersOf(result: Result): Partner[] {
  if (!dataset.value) return [];
  const { population, populations } = dataset.value;
  const sexes = sexesOf(population)
    .filter((sex) => sex !== result.sex)
    .map((sex) => ({ value: sex, label: capitalised(SEX_LABELS[sex]), select: { sex } }));
  const others = populations
    .filter(({ id }) => id !== population.id)
    .map(({ id, name }) => ({
      value: `population:${id}`,
      label: name,
      select: { population: id },
    }));
  return [...sexes, ...others];
}

function RatioMap({ result, partner }: { result: Result; partner: Partner }): JSX.Element {
  const work = useSideWork(
    async (signal) => {
      const { fitted: other } = await fitPartner(result, partner.select, signal);
      return RATE_SOURCES.map((kind) => ratioLayer(result, other, kind));
    },
    [result, partner.value],
  );
  if (!work.isCurrent || !work.value)
    return <Pending work={work} label={`Fitting ${partner.label}`} />;
  const layer = work.value[RATE_SOURCES.indexOf(rates.value)];
  return (
    <>
      <LexisFigure id="ratio" main size="tall" result={result} layer={layer} />
      <MapBar result={result} />
    </>
  );
}

export function Ratio({ result }: { result: Result }): JSX.Element {
  const partners = useMemo(() => partnersOf(result), [result.sex, dataset.value]);
  const partner = partners.find(({ value }) => value === versus.value) ?? partners[0];
  if (!partner) {
    return (
      <Notice>
        A ratio needs a second table, and these files hold one sex of one population. Open files
        with both sexes, or the files of two populations together.
      </Notice>
    );
  }
  return (
    <>
      <div class="toolbar view-toolbar">
        <SelectField
          label="Divide by"
          help="Another sex, or another population if you open its files together with these; it is fitted by the same model."
          options={partners}
          {...bind(versus)}
          value={partner.value}
        />
        <Segmented label="Rates" help={RATES_HELP} options={RATE_OPTIONS} {...bind(rates)} />
      </div>
      <RatioMap result={result} partner={partner} />
    </>
  );
}
