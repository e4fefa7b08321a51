// What the rankings by excess and by improvement share.
import type { ComponentChildren, JSX } from 'preact';
import { namerFor } from '../../atlas/answers.ts';
import type { Digest, Span } from '../../atlas/digest.ts';
import { excessRanking, type Place, paceRanking, type Ranking } from '../../atlas/rankings.ts';
import { fixed } from '../../common/format.ts';
import { pool } from '../state/pool.ts';
import { identityOf } from '../state/recent.ts';
import { type Outcome, useRun } from '../state/use-run.ts';
import { Headings, ScrollingTable } from '../views/figure/sheet-table.tsx';
import { explore, phase } from './run.ts';

/** It waits for the fits, which need every core. Without years there is no ranking. */
export function useRanking(
  by: 'excess' | 'pace',
  digests: Digest[],
  years?: Span,
): Outcome<Ranking | undefined> {
  const outcome = useRun(
    async (signal) =>
      years &&
      (by === 'pace'
        ? paceRanking(digests, years)
        : excessRanking(pool, digests, years, { signal })),
    [digests.map(identityOf).join(), `${years}`],
    { held: phase.value === 'running' },
  );
  return outcome.isCurrent ? outcome : { isCurrent: false };
}

interface RankingTableProps {
  label: string;
  ranking: Ranking;
  /** Of the ranked figure, and of the cells that follow its interval. */
  headings: string[];
  figure(percent: number): string;
  cells(place: Place): ComponentChildren;
  /** Whether a table has the footnote's star. */
  starred(place: Place): boolean;
}

export function RankingTable(props: RankingTableProps): JSX.Element {
  const { label, ranking, headings, figure, cells, starred } = props;
  const { places } = ranking;
  const name = namerFor(places.map(({ digest }) => digest));
  const largest = Math.max(
    ...places.map(({ rank, percent }) => (rank && percent?.value) || 0),
    0.1,
  );
  return (
    <ScrollingTable label={label}>
      <Headings of={['Population', headings[0], '95% interval', ...headings.slice(1)]} />
      <tbody>
        {places.map((place) => {
          const { digest, rank, reason, percent } = place;
          const share = rank && percent ? (100 * Math.max(0, percent.value)) / largest : 0;
          const decimals = Math.abs(percent?.value ?? 0) < 9.95 ? 1 : 0;
          return (
            <tr key={`${digest.id} ${digest.frame.sex}`} class={rank ? undefined : 'muted'}>
              <th scope="row">
                <button type="button" class="text-button" onClick={() => explore(digest)}>
                  {rank && `${rank}. `}
                  {name(digest)}
                </button>
                {percent && starred(place) && <span class="muted"> *</span>}
                {reason && <div class="muted small atlas-reason">Not ranked. {reason}</div>}
              </th>
              <td class="atlas-bar" style={{ '--share': `${share}%` }}>
                {percent && figure(percent.value)}
              </td>
              <td>
                {percent &&
                  `${fixed(percent.lower, decimals)} to ${fixed(percent.upper, decimals)}`}
              </td>
              {cells(place)}
            </tr>
          );
        })}
      </tbody>
    </ScrollingTable>
  );
}
