import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { excessAnswer, namerFor } from '../../atlas/answers.ts';
import type { Digest, Span } from '../../atlas/digest.ts';
import { sharedEpisodes, widestEpisode, yearsCovered } from '../../atlas/episodes.ts';
import type { Place, Ranking } from '../../atlas/rankings.ts';
import { signed, signedPercent } from '../../common/format.ts';
import { excessByAgePlot, namedIn } from '../../plots/atlas.ts';
import { spanLabel } from '../../results/labels.ts';
import { Card, RangeField, SelectField } from '../controls/index.ts';
import { Figure } from '../views/figure/figure.tsx';
import { Pending } from '../views/side-work.tsx';
import { episode } from './choices.ts';
import { RankingTable, useRanking } from './ranking.tsx';
import { Timeline } from './timeline.tsx';

/** The user's years, or the episode that most tables had. Absent if there is neither. */
export function chosenYears(digests: Digest[]): Span | undefined {
  const [first, last] = yearsCovered(digests);
  const wanted = episode.value;
  const isCovered = wanted && wanted[0] <= last && wanted[1] >= first;
  const span = isCovered ? wanted : widestEpisode(sharedEpisodes(digests))?.years;
  return span && [Math.max(span[0], first), Math.min(span[1], last)];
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

function HardestHit({ digests, ranking }: { digests: Digest[]; ranking: Ranking }): JSX.Element {
  const [marked, setMarked] = useState<Digest[]>([]);
  const named = namedIn(ranking, marked);
  const plot = useMemo(() => excessByAgePlot(digests, ranking.years, named), [ranking, marked]);
  const name = namerFor(digests);
  const count = (value?: number): string => (value === undefined ? '' : signed(value));
  const toggle = (digest: Digest): void =>
    setMarked(named.includes(digest) ? named.filter((one) => one !== digest) : [...named, digest]);
  const cells = ({ digest, deaths, years }: Place): JSX.Element => (
    <>
      <td title={deaths && `Against ${deaths.baseline}`}>{count(deaths?.value)}</td>
      <td>{count(deaths?.per100k?.value)}</td>
      <td>
        <input
          type="checkbox"
          aria-label={`Colour the curve of ${name(digest)}`}
          disabled={!years}
          checked={named.includes(digest)}
          onChange={() => toggle(digest)}
        />
      </td>
    </>
  );
  return (
    <div class="figure-grid">
      <Card title={`Hardest hit in ${spanLabel(...ranking.years)}`} class="atlas-ranking">
        <RankingTable
          label="Ranking"
          headings={['Excess', 'Deaths', 'Per 100,000', 'Curve']}
          figure={signedPercent}
          starred={({ inEpisode }) => !inEpisode}
          {...{ ranking, cells }}
        />
        <p class="muted small">
          Deaths less those that each table’s own rates by age, forecast from the years before,
          would have given.
          {ranking.places.some(({ inEpisode, percent }) => percent && !inEpisode) &&
            ' * No episode was found in this table. Its excess is counted in the same way.'}
        </p>
      </Card>
      <Figure id="atlas-excess" size="tall" plot={plot} />
    </div>
  );
}

export function Episodes({ digests }: { digests: Digest[] }): JSX.Element {
  const last = yearsCovered(digests)[1];
  const chosen = chosenYears(digests) ?? [last, last];
  const work = useRanking('excess', digests, chosen);
  return (
    <>
      <Chooser {...{ digests, chosen }} />
      <p class="view-answer atlas-answer" aria-live="polite">
        {work.value && excessAnswer(work.value)}
      </p>
      <Timeline {...{ digests, chosen }} />
      {work.value ? (
        <HardestHit digests={digests} ranking={work.value} />
      ) : (
        <Pending work={work} label="Counting the excess deaths" />
      )}
    </>
  );
}
