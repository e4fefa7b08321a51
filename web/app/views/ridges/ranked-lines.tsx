import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { percentOf, pValueText, signed, signedPercent } from '../../../common/format.ts';
import type { Result } from '../../../engine/result.ts';
import { type Ridge, type RidgeKind, rankedRidges } from '../../../measures/ridges.ts';
import { ridgeCurves } from '../../../plots/ridges.ts';
import { ageLabel, fileStem, populationLabel } from '../../../results/labels.ts';
import { ridgeSheet } from '../../../sheets/ridges.ts';
import { Button, Card, Icon, IconButton } from '../../controls/index.ts';
import { reportError } from '../../state/notices.ts';
import { Figure } from '../figure/figure.tsx';
import { downloadSheet, ScrollingTable } from '../figure/sheet-table.tsx';
import { chooseLines, chosenRidges } from './chosen.ts';
import { listedLines, RidgeEditor, setRidge } from './editing.tsx';
import './ridges.css';

const LISTED_AT_FIRST = 8;

interface LinesProps {
  result: Result;
  kind: RidgeKind;
}

/** A ridge's shape over the selected ages, at its own height. */
function Sparkline({ result, kind, ridge }: LinesProps & { ridge: Ridge }): JSX.Element {
  const { ages } = result;
  const across = (i: number): number =>
    (64 * (ages[i] - ages[0])) / (ages[ages.length - 1] - ages[0] || 1);
  const effects = ridge.cells.map(({ ageIndex: i, yearIndex: j }) => result[kind]?.[i][j] ?? 0);
  const [low, high] = [Math.min(0, ...effects), Math.max(0, ...effects)];
  const up = (effect: number): string => (19 - (18 * (effect - low)) / (high - low)).toFixed(1);
  const xs = ridge.cells.map(({ ageIndex }) => across(ageIndex).toFixed(1));
  const curve = effects.map((effect, k) => `${xs[k]},${up(effect)}`).join(' ');
  return (
    <svg class="sparkline" width="64" height="20" aria-hidden="true">
      <path d={`M0 ${up(0)}H64`} />
      <polygon points={`${xs[0]},${up(0)} ${curve} ${xs.at(-1)},${up(0)}`} />
      <polyline points={curve} />
    </svg>
  );
}

function RidgeRow(props: LinesProps & { ridge: Ridge; chosen: number[] }): JSX.Element {
  const { result, kind, ridge, chosen } = props;
  const { line, label, peak, excessDeaths, excessShare, pValue, standsOut } = ridge;
  const toggle = (): void =>
    chooseLines(
      kind,
      chosen.includes(line) ? chosen.filter((other) => other !== line) : [...chosen, line],
    );
  return (
    <tr>
      <th scope="row">
        <label>
          <input type="checkbox" checked={chosen.includes(line)} onChange={toggle} /> {label}
        </label>
      </th>
      <td>
        <Sparkline {...props} />
      </td>
      <td>
        {signedPercent(percentOf(peak.effect))}{' '}
        <span class="muted">at {ageLabel(result, peak.ageIndex)}</span>
      </td>
      {result.exposures && (
        <td>
          {signed(excessDeaths ?? 0)}{' '}
          <span class="muted share">{signedPercent(100 * (excessShare ?? 0))}</span>
        </td>
      )}
      {result.ridgeTests && (
        <td>
          {pValue !== undefined && (
            <span class={standsOut ? 'badge' : 'muted'}>
              {pValueText(pValue)}
              {standsOut && <span class="visually-hidden">, stands out</span>}
            </span>
          )}
        </td>
      )}
      {listedLines(result, kind) && (
        <td>
          <IconButton
            small
            once
            icon="trash"
            label={`Remove the ridge of ${label}`}
            onClick={() => setRidge(result, kind, line, false)}
          />
        </td>
      )}
    </tr>
  );
}

/** Years or cohorts by the size of their ridges. The ticked ones are drawn by `RidgeCurves`. */
export function RankedLines(props: LinesProps): JSX.Element {
  const { result, kind } = props;
  const [showsAll, setShowsAll] = useState(false);
  const [byDeaths, setByDeaths] = useState(false);
  const bySize = rankedRidges(result, kind).filter(({ episode }) => !episode);
  const ranked = byDeaths
    ? bySize.toSorted((a, b) => (b.excessDeaths ?? 0) - (a.excessDeaths ?? 0))
    : bySize;
  const chosen = chosenRidges(result, kind).map(({ line }) => line);
  const years = result.episodes?.length ? 'Ranked single years' : 'Ranked years';
  const title = kind === 'period' ? years : 'Ranked cohorts';
  const save = (): void => {
    downloadSheet(fileStem(`${title} ${populationLabel(result)}`), ridgeSheet(result, kind)).catch(
      reportError,
    );
  };
  const marked = result.ridgeTests ? '; a marked p-value stands out from noise' : '';
  return (
    <Card
      class="ranked-lines"
      title={title}
      help={`Largest first, by the root mean square of the effect over the ages; tick one to draw its curve${marked}.`}
      actions={
        <IconButton small icon="download" label={`Download ${title} as CSV`} onClick={save} />
      }
    >
      {ranked.length === 0 ? (
        <p class="muted">None stands out from the smooth surface.</p>
      ) : (
        <ScrollingTable label={title}>
          <thead>
            <tr>
              <th scope="col">{kind === 'period' ? 'Year' : 'Born'}</th>
              <th scope="col">Over age</th>
              <th scope="col">Peak</th>
              {result.exposures && (
                <th scope="col" aria-sort={byDeaths ? 'descending' : undefined}>
                  <button
                    type="button"
                    class="sort"
                    title={byDeaths ? 'Rank by size again' : 'Rank by excess deaths'}
                    onClick={() => setByDeaths(!byDeaths)}
                  >
                    Excess deaths{' '}
                    <Icon name={byDeaths ? 'chevron-down' : 'chevrons-up-down'} size={12} />
                  </button>
                </th>
              )}
              {result.ridgeTests && <th scope="col">p-value</th>}
              {listedLines(result, kind) && (
                <th scope="col">
                  <span class="visually-hidden">Remove</span>
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {ranked.slice(0, showsAll ? undefined : LISTED_AT_FIRST).map((ridge) => (
              <RidgeRow key={ridge.line} {...props} ridge={ridge} chosen={chosen} />
            ))}
          </tbody>
        </ScrollingTable>
      )}
      {ranked.length > LISTED_AT_FIRST && (
        <Button small variant="ghost" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show the largest only' : `Show all ${ranked.length}`}
        </Button>
      )}
      <RidgeEditor {...props} />
    </Card>
  );
}

export function RidgeCurves({ result, kind }: LinesProps): JSX.Element {
  const chosen = chosenRidges(result, kind);
  const plot = useMemo(
    () => ridgeCurves(result, kind, chosen),
    [result, kind, chosen.map(({ line }) => line).join()],
  );
  return <Figure id={`${kind}-curves`} plot={plot} />;
}
