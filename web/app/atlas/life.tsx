import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { namerFor } from '../../atlas/answers.ts';
import type { Digest } from '../../atlas/digest.ts';
import { yearsCovered } from '../../atlas/episodes.ts';
import { type Life, livesOf } from '../../atlas/life.ts';
import { listOf } from '../../common/wording.ts';
import { distinct } from '../../data/collections.ts';
import { pointText } from '../../findings/forecast.ts';
import { lifePlot } from '../../plots/atlas.ts';
import { Checklist } from '../controls/checklist.tsx';
import { Button, Notice, NumberField, Segmented, Switch } from '../controls/index.ts';
import { pool } from '../state/pool.ts';
import { identityOf } from '../state/recent.ts';
import { Figure } from '../views/figure/figure.tsx';
import { Headings, ScrollingTable } from '../views/figure/sheet-table.tsx';
import { bind, bindSwitch } from '../views/options.ts';
import { Pending, useSideWork } from '../views/side-work.tsx';
import { horizon, lifeAge, lifeIds, sharesTrend, wholePast } from './choices.ts';
import { Paces } from './paces.tsx';
import { entries } from './run.ts';

const FIRST_SHOWN = 4;
const LONGEST_HORIZON = 100;

/** The ids that the user ticked, or else the first few. */
function chosenIds(): string[] {
  const all = entries.value.filter(({ outcome }) => !outcome || 'digest' in outcome);
  const known = lifeIds.value?.filter((id) => all.some((entry) => entry.id === id));
  if (known && (known.length > 0 || lifeIds.value?.length === 0)) return known;
  return distinct(all.slice(0, FIRST_SHOWN).map(({ id }) => id));
}

export function chosenOf(digests: Digest[]): Digest[] {
  const ids = chosenIds();
  return digests.filter(({ id }) => ids.includes(id));
}

function Curves({
  lives,
  age,
  shared,
}: {
  lives: Life[];
  age: number;
  shared: boolean;
}): JSX.Element {
  const name = namerFor(lives.map(({ digest }) => digest));
  const curves = lives.flatMap(({ digest, curves: all }) =>
    all.filter((curve) => curve.age === age).map((curve) => ({ digest, curve })),
  );
  const lacking = lives.filter(({ digest }) => !curves.some((one) => one.digest === digest));
  const plot = useMemo(
    () => lifePlot(curves, { shared, wholePast: wholePast.value }),
    [lives, age, wholePast.value],
  );
  return (
    <>
      {lacking.length > 0 && (
        <Notice>
          There is no life expectancy at age {age} for{' '}
          {listOf(lacking.map(({ digest }) => name(digest)))}. Choose another age.
        </Notice>
      )}
      {curves.length > 0 && (
        <Figure id="atlas-life" size="tall" plot={plot}>
          <ScrollingTable label="Life expectancy, now and forecast">
            <Headings of={['Population', 'Last year of data', 'Forecast (95% interval)']} />
            <tbody>
              {curves.map(({ digest, curve: { points } }) => (
                <tr key={`${digest.id} ${digest.frame.sex}`}>
                  <th scope="row">{name(digest)}</th>
                  {[false, true].map((isAhead) => {
                    const point = points.findLast(({ forecast }) => forecast === isAhead);
                    const text = point ? `${pointText(point)} in ${point.year}` : 'none';
                    return <td key={isAhead}>{text}</td>;
                  })}
                </tr>
              ))}
            </tbody>
          </ScrollingTable>
        </Figure>
      )}
    </>
  );
}

function Forecasts({ chosen }: { chosen: Digest[] }): JSX.Element {
  const canShare = chosen.filter(({ spec }) => spec.forecast).length > 1;
  const [to, shared] = [horizon.value, sharesTrend.value && canShare];
  const work = useSideWork(
    async (signal) => ({ shared, lives: await livesOf(pool, chosen, { to, shared }, { signal }) }),
    [chosen.map(identityOf).join(), to, shared],
  );
  const lives = work.value?.lives ?? [];
  const ages = distinct(lives.flatMap(({ curves }) => curves.map(({ age }) => age)));
  ages.sort((a, b) => a - b);
  const age = ages.find((one) => one === lifeAge.value) ?? ages[0];
  const last = yearsCovered(chosen)[1];
  return (
    <>
      <div class="toolbar view-toolbar">
        <Segmented
          label="At age"
          help="Period life expectancy from this age on, at the fitted rates."
          options={ages.map((value) => ({ value, label: String(value) }))}
          {...bind(lifeAge)}
          value={age}
        />
        <NumberField
          label="Forecast to"
          help="The last year of every forecast. Left empty, each runs 30 years on from its data."
          placeholder="+30"
          integer
          min={last + 1}
          max={last + LONGEST_HORIZON}
          {...bind(horizon)}
        />
        <Switch
          label="Whole past"
          help="Shows every year of the data, and not only the last fifty."
          {...bindSwitch(wholePast)}
        />
        <Switch
          label="Share a trend"
          help="The chosen tables move from their own improvement to the group’s, so that their ratios settle. To tie men to women, choose Both under Sex."
          disabled={!canShare}
          {...bindSwitch(sharesTrend)}
        />
      </div>
      <div class="stack atlas-life" aria-busy={!work.isCurrent}>
        {work.value ? (
          <Curves {...work.value} age={age} />
        ) : (
          <Pending work={work} label="Forecasting" />
        )}
      </div>
    </>
  );
}

export function LifeExpectancy({ digests }: { digests: Digest[] }): JSX.Element {
  const chosen = chosenOf(digests);
  const names = new Map(digests.map(({ id, frame }) => [id, frame.population]));
  const choose = (ids: string[]): void => {
    lifeIds.value = ids;
  };
  return (
    <>
      <Checklist
        label="Populations"
        help="Their life expectancies are drawn together, and can share a trend."
        options={[...names].map(([value, label]) => ({ value, label }))}
        values={chosenIds()}
        onChange={choose}
      />
      <div class="cluster">
        <Button small onClick={() => choose([...names.keys()])}>
          All
        </Button>
        <Button small onClick={() => choose([])}>
          None
        </Button>
      </div>
      {chosen.length > 0 ? <Forecasts chosen={chosen} /> : <Notice>Choose a population.</Notice>}
      <Paces digests={digests} />
    </>
  );
}
