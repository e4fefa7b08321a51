// The episodes with their tolls, and the means to change them.

import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { inputError } from '../../../common/errors.ts';
import type { TableFrame } from '../../../data/table.ts';
import {
  calendarSpan,
  leavesTrend,
  listedEpisodes,
  type Span,
  tidied,
} from '../../../editing/episode-lists.ts';
import type { Result } from '../../../engine/result.ts';
import { tollBaselineSentence } from '../../../findings/episodes.ts';
import { modelOf } from '../../../models/registry.ts';
import { linesThrough } from '../../../results/cells.ts';
import { fileStem, populationLabel, spanLabel } from '../../../results/labels.ts';
import { episodeSheet, episodeTable } from '../../../sheets/episodes.ts';
import { Button, Card, IconButton, TextField } from '../../controls/index.ts';
import { listItems, parseRun } from '../../controls/text-forms.ts';
import { resultTable } from '../../state/fit.ts';
import { reportError } from '../../state/notices.ts';
import { valueAt } from '../../state/paths.ts';
import { canUndoSetting, setSpecValue, spec, undoSetting } from '../../state/spec.ts';
import { EPISODES_KEY, setEpisodes } from '../../wishes/episodes.ts';
import { downloadSheet, ScrollingTable } from '../figure/sheet-table.tsx';
import { pinnedCell } from '../maps/linked.ts';
import { chooseLines, chosenRidges, yearsOf } from './chosen.ts';

/** The spec that is asked for comes first, as it may be a few clicks ahead of the fit. */
function presentSpans(result: Result, table: TableFrame): Span[] {
  return tidied(listedEpisodes(spec.value) ?? listedEpisodes(result.spec) ?? [], table);
}

function setSpans(spans: Span[], table: TableFrame): void {
  const [first, last] = calendarSpan(table);
  const stray = spans.find(([from, to]) => from < first || to > last);
  if (stray) throw inputError(`An episode must lie within the selected years, ${first}–${last}.`);
  const inside = tidied(spans, table);
  if (!leavesTrend(inside, table)) {
    throw inputError('A trend needs three years outside the episodes. Choose fewer years.');
  }
  setEpisodes(inside, table);
}

/** Whether the change was taken. A refusal is shown. */
function trySpans(spans: Span[], table: TableFrame): boolean {
  try {
    setSpans(spans, table);
    return true;
  } catch (error) {
    reportError(error);
    return false;
  }
}

interface EndProps {
  table: TableFrame;
  span: Span;
  end: 0 | 1;
  onChange(span: Span): boolean;
}

function End({ table, span, end, onChange }: EndProps): JSX.Element {
  const step = table.layout === 'period' ? Math.min(...table.yearWidths) : 1;
  const [first, last] = calendarSpan(table);
  const [min, max] = end === 0 ? [first, span[1]] : [span[0] + step - 1, last];
  const commit = (input: HTMLInputElement): void => {
    const year = input.valueAsNumber;
    // An end that is typed beyond the other one takes that along.
    const next: Span =
      end === 0 ? [year, Math.max(year, span[1])] : [Math.min(year, span[0]), year];
    if (!Number.isInteger(year) || !onChange(next)) input.value = String(span[end]);
  };
  // Preact's compatibility layer turns onChange into onInput, which would take half-typed years.
  const listen = (input: HTMLInputElement | null): void => {
    if (!input) return;
    input.onchange = (): void => commit(input);
    if (input.dataset.year !== String(span[end])) input.value = String(span[end]);
    input.dataset.year = String(span[end]);
  };
  return (
    <input
      ref={listen}
      type="number"
      class="input"
      aria-label={`${end === 0 ? 'First' : 'Last'} year of the episode ${spanLabel(...span)}`}
      {...{ min, max, step }}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Escape') currentTarget.value = String(span[end]);
      }}
    />
  );
}

interface RowsProps {
  result: Result;
  table: TableFrame;
  spans: Span[];
  onRemoved(): void;
}

function Rows({ result, table, spans, onRemoved }: RowsProps): JSX.Element {
  const { headings, rows } = episodeTable(result);
  const drawn = chosenRidges(result, 'period').map(({ line }) => line);
  return (
    <ScrollingTable label="Episodes">
      <thead>
        <tr>
          {[...headings, 'Remove'].map((heading) => (
            <th key={heading} scope="col">
              <span class={heading === 'Remove' ? 'visually-hidden' : undefined}>{heading}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {spans.map((span, k) => {
          const label = spanLabel(...span);
          const at =
            result.episodes?.findIndex(({ years }) => `${tidied([years], table)}` === `${span}`) ??
            -1;
          const began = result.episodes?.[at]?.years[0] ?? span[0];
          const years = yearsOf(span);
          const isDrawn = years.some((year) => drawn.includes(year));
          const others = drawn.filter((year) => !years.includes(year));
          const onChange = (next: Span): boolean => trySpans(spans.with(k, next), table);
          const remove = (): void => {
            if (trySpans(spans.toSpliced(k, 1), table)) onRemoved();
          };
          return (
            // By place, so that an end keeps the focus while it moves.
            <tr key={k}>
              <th scope="row">
                <div class="episode-years">
                  <input
                    type="checkbox"
                    aria-label={`Draw the years of ${label}`}
                    checked={isDrawn}
                    onChange={() => chooseLines('period', isDrawn ? others : [...others, ...years])}
                  />
                  <End end={0} {...{ table, span, onChange }} />–
                  <End end={1} {...{ table, span, onChange }} />
                  {began < span[0] && <span class="badge">toll from {began}</span>}
                  {result.episodes?.[at]?.running && <span class="badge">still running</span>}
                </div>
              </th>
              {headings.slice(1).map((heading, column) => (
                <td key={heading} data-label={heading}>
                  {rows[at]?.[column + 1] ?? '…'}
                </td>
              ))}
              <td>
                <IconButton
                  small
                  once
                  icon="trash"
                  label={`Remove the episode ${label}`}
                  onClick={remove}
                />
              </td>
            </tr>
          );
        })}
      </tbody>
    </ScrollingTable>
  );
}

function whyNone({ episodes, tooShortForEpisodes }: Result, isDetected: boolean): string {
  if (tooShortForEpisodes) return 'There are too few years to tell a crisis from the trend.';
  if (episodes && isDetected) return 'No run of crisis years was found.';
  return 'No years are set apart, so a crisis of several years may bend the smooth surface.';
}

export function Episodes({ result }: { result: Result }): JSX.Element | null {
  const toolbar = useRef<HTMLDivElement>(null);
  const table = resultTable.value;
  const model = modelOf(result.spec);
  if (!table || !model.gives.episodes || model !== modelOf(spec.value)) return null;
  const spans = presentSpans(result, table);
  const isDetected = valueAt(spec.value, EPISODES_KEY) === 'detect';
  const chosen = Math.min(linesThrough(result, pinnedCell(result)).year, calendarSpan(table)[1]);
  const isFree = !spans.some(([from, to]) => chosen >= from && chosen <= to);
  const save = (): void => {
    const stem = fileStem(`Episodes ${populationLabel(result)}`);
    downloadSheet(stem, episodeSheet(result)).catch(reportError);
  };
  const onRemoved = (): void => toolbar.current?.querySelector('input')?.focus();
  return (
    <Card
      class="ranked-lines episodes"
      title="Episodes"
      help="Runs of crisis years that are kept out of the trend. The tab “Excess deaths” splits a toll by year, age and sex. Tick one to draw its years."
      actions={<IconButton small icon="download" label="Download Episodes as CSV" onClick={save} />}
    >
      {spans.length > 0 ? (
        <>
          <Rows {...{ result, table, spans, onRemoved }} />
          <p class="muted small">{tollBaselineSentence(result.episodes)}</p>
        </>
      ) : (
        <p class="muted">{whyNone(result, isDetected)}</p>
      )}
      <div class="toolbar" ref={toolbar}>
        <TextField
          label="Add an episode"
          help="A year, or a first and a last year. Episodes that overlap are joined."
          value=""
          placeholder={`such as ${chosen - 1}-${chosen}`}
          onCommit={(text) => setSpans([...spans, ...listItems(text).map(parseRun)], table)}
        />
        {isFree && (
          <Button onClick={() => trySpans([...spans, [chosen, chosen]], table)}>
            Add the year chosen on the map, {chosen}
          </Button>
        )}
        {!isDetected && (
          <Button onClick={() => setSpecValue(EPISODES_KEY, 'detect')}>
            Find them from the data
          </Button>
        )}
        <Button icon="undo" disabled={!canUndoSetting.value} onClick={undoSetting}>
          Undo the last change
        </Button>
      </div>
    </Card>
  );
}
