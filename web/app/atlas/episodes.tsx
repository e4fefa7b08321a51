import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { episodeAnswer, namerFor } from '../../atlas/answers.ts';
import type { Digest, Span } from '../../atlas/digest.ts';
import { rankingIn, sharedEpisodes, widestEpisode, yearsCovered } from '../../atlas/excess.ts';
import { signed, signedPercent } from '../../common/format.ts';
import { excessByAgePlot, namedIn } from '../../plots/atlas.ts';
import { spanLabel } from '../../results/labels.ts';
import { Card, RangeField, SelectField } from '../controls/index.ts';
import { Figure } from '../views/figure/figure.tsx';
import { Headings, ScrollingTable } from '../views/figure/sheet-table.tsx';
import { episode } from './choices.ts';
import { explore } from './run.ts';
import { Timeline } from './timeline.tsx';

/** The user's years, or the episode that most tables had. Absent if there is neither. */
export function chosenYears(digests: Digest[]): Span | undefined {
  const [first, last] = yearsCovered(digests);
  const wanted = episode.value;
  if (!wanted || wanted[0] > last || wanted[1] < first)
    return widestEpisode(sharedEpisodes(digests))?.years;
  return [Math.max(wanted[0], first), Math.min(wanted[1], last)];
}

interface Chosen {
  digests: Digest[];
  chosen: Span;
}

function Chooser({ digests, chosen }: Chosen): JSX.Element {
  const [min, max] = yearsCovered(digests);
  const listed = sharedEpisodes(digests).map(({ years, count }) => ({
    value: years.join(),
    label: `${spanLabel(...years)} (${count} of ${digests.length})`,
  }));
  const isListed = listed.some(({ value }) => value === chosen.join());
  const choose = (span: number[]): void => {
    episode.value = span as Span;
  };
  return (
    <div class="toolbar view-toolbar">
      <SelectField
        label="Episode"
        help="Wars and pandemics that were found in the tables, with the number of tables that had each."
        value={chosen.join()}
        options={isListed ? listed : [...listed, { value: chosen.join(), label: 'Other years' }]}
        onChange={(value) => choose(value.split(',').map(Number))}
      />
      <RangeField
        label="Years to rank"
        help="Any year or run of years can be ranked, whether or not it was an episode."
        {...{ min, max }}
        value={chosen}
        onChange={choose}
      />
    </div>
  );
}

function Ranking(props: Chosen & { named: Digest[]; onName(named: Digest[]): void }): JSX.Element {
  const { digests, chosen, named, onName } = props;
  const ranking = rankingIn(digests, chosen);
  const name = namerFor(digests);
  const largest = Math.max(...ranking.map(({ share }) => share), 0.01);
  const count = (value?: number): string => (value === undefined ? '' : signed(value));
  const toggle = (digest: Digest): void =>
    onName(named.includes(digest) ? named.filter((one) => one !== digest) : [...named, digest]);
  const absent = digests.length - ranking.length;
  return (
    <Card title={`Hardest hit in ${spanLabel(...chosen)}`} class="atlas-ranking">
      <ScrollingTable label="Ranking">
        <Headings of={['Population', 'Excess', 'Deaths', 'Per 100,000', 'Curve']} />
        <tbody>
          {ranking.map(({ digest, years, share, excessDeaths, per100k, inEpisode }) => (
            <tr key={`${digest.id} ${digest.frame.sex}`}>
              <th scope="row">
                <button type="button" class="text-button" onClick={() => explore(digest)}>
                  {name(digest)}
                </button>
                {!inEpisode && <span class="muted"> *</span>}
                {years.join() !== chosen.join() && (
                  <span class="muted"> {spanLabel(...years)} only</span>
                )}
              </th>
              <td
                class="atlas-bar"
                style={{ '--share': `${(100 * Math.max(0, share)) / largest}%` }}
              >
                {signedPercent(100 * share)}
              </td>
              <td>{count(excessDeaths)}</td>
              <td>{count(per100k)}</td>
              <td>
                <input
                  type="checkbox"
                  aria-label={`Colour the curve of ${name(digest)}`}
                  checked={named.includes(digest)}
                  onChange={() => toggle(digest)}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </ScrollingTable>
      <p class="muted small">
        {ranking.some(({ inEpisode }) => !inEpisode) &&
          '* No episode was found in this table, so its trend may have taken up part of a rise. '}
        {absent > 0 && `Tables without data for these years: ${absent}.`}
      </p>
    </Card>
  );
}

export function Episodes({ digests }: { digests: Digest[] }): JSX.Element {
  const last = yearsCovered(digests)[1];
  const chosen = chosenYears(digests) ?? [last, last];
  const [marked, setMarked] = useState<Digest[]>([]);
  const named = namedIn(digests, chosen, marked);
  const plot = useMemo(() => excessByAgePlot(digests, chosen, named), [digests, marked, ...chosen]);
  return (
    <>
      <Chooser {...{ digests, chosen }} />
      <p class="view-answer" aria-live="polite">
        {episodeAnswer(digests, chosen)}
      </p>
      <Timeline {...{ digests, chosen }} />
      <div class="figure-grid">
        <Ranking {...{ digests, chosen, named }} onName={setMarked} />
        <Figure id="atlas-excess" size="tall" plot={plot} />
      </div>
    </>
  );
}
