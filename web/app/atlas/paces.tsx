import type { JSX } from 'preact';
import { paceAnswer } from '../../atlas/answers.ts';
import type { Digest, Span } from '../../atlas/digest.ts';
import { yearsCovered } from '../../atlas/episodes.ts';
import { type Place, usualPaceYears } from '../../atlas/rankings.ts';
import { fixed } from '../../common/format.ts';
import { Card, RangeField } from '../controls/index.ts';
import { Pending } from '../views/side-work.tsx';
import { paceYears } from './choices.ts';
import { RankingTable, useRanking } from './ranking.tsx';

export function chosenPaceYears(digests: Digest[]): Span {
  return paceYears.value ?? usualPaceYears(digests);
}

function lifeCell({ digest: { lifeExpectancy: life } }: Place): JSX.Element {
  const at = life?.age ? ` at ${life.age}` : '';
  return <td>{life && `${fixed(life.years, 1)}${at} in ${life.year}`}</td>;
}

export function Paces({ digests }: { digests: Digest[] }): JSX.Element {
  const years = chosenPaceYears(digests);
  const work = useRanking('pace', digests, years);
  const [min, max] = yearsCovered(digests);
  return (
    <Card
      class="atlas-ranking atlas-paces"
      title="Who is improving fastest"
      help="The yearly fall of the observed, age-standardised death rate, over the same years for every table."
    >
      <div class="toolbar view-toolbar">
        <RangeField
          label="Over the years"
          help="At first, the latest decade that most tables cover and that no common crisis touches."
          {...{ min, max }}
          value={years}
          onChange={(span) => {
            paceYears.value = span;
          }}
        />
      </div>
      {work.value ? (
        <>
          <p class="view-answer">{paceAnswer(work.value)}</p>
          <RankingTable
            label="Improvement"
            ranking={work.value}
            headings={['Yearly fall', 'Life expectancy']}
            figure={(percent) => `${fixed(percent, 1)}%`}
            cells={lifeCell}
            starred={({ inEpisode }) => inEpisode}
          />
          {work.value.places.some(({ inEpisode, percent }) => inEpisode && percent) && (
            <p class="muted small">* Without the years of its own episodes.</p>
          )}
        </>
      ) : (
        <Pending work={work} label="Ranking" />
      )}
    </Card>
  );
}
