import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { excessOf } from '../../../engine/excess/excess.ts';
import type { Excess } from '../../../engine/excess/types.ts';
import { excessSentences } from '../../../findings/excess.ts';
import { excessPlots } from '../../../plots/excess.ts';
import { fileStem } from '../../../results/labels.ts';
import { excessSheet, excessTables } from '../../../sheets/excess.ts';
import { Button, Card, Notice } from '../../controls/index.ts';
import { resultAsked, resultTable } from '../../state/fit.ts';
import { reportError } from '../../state/notices.ts';
import { fingerprint } from '../../state/paths.ts';
import { pool } from '../../state/pool.ts';
import { spec } from '../../state/spec.ts';
import { Figure } from '../figure/figure.tsx';
import { downloadSheet, Headings, ScrollingTable } from '../figure/sheet-table.tsx';
import { Pending, useSideWork } from '../side-work.tsx';
import { ExcessControls } from './controls.tsx';
import './excess.css';

function Answer({ excess }: { excess: Excess }): JSX.Element {
  const [first, ...rest] = excessSentences(excess);
  const [[mainId, main], ...others] = useMemo(() => excessPlots(excess), [excess]);
  const save = (): void => {
    const stem = fileStem(`Excess deaths ${excess.population}`);
    downloadSheet(stem, excessSheet(excess)).catch(reportError);
  };
  return (
    <>
      <section class="card" aria-label="The answer">
        <p class="view-answer">{first}</p>
        {rest.length > 0 && <p>{rest.join(' ')}</p>}
      </section>
      {excess.notes.map((note) => (
        <Notice key={note} tone="warning">
          {note}
        </Notice>
      ))}
      <Figure id={mainId} plot={main} main />
      <div class="figure-grid">
        {others.map(([id, plot]) => (
          <Figure key={id} id={id} plot={plot} />
        ))}
      </div>
      {excessTables(excess).map(({ title, note, headings, rows }) => (
        <Card key={headings[0]} title={title}>
          <ScrollingTable label={title}>
            <Headings of={headings} />
            <tbody>
              {rows.map(([name, ...cells]) => (
                <tr key={name}>
                  <th scope="row">{name}</th>
                  {cells.map((cell, k) => (
                    <td key={headings[k + 1]}>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </ScrollingTable>
          <p class="muted small">{note}</p>
        </Card>
      ))}
      <div class="cluster">
        <Button icon="download" onClick={save}>
          Every sex, year and age group as CSV
        </Button>
      </div>
    </>
  );
}

export function ExcessView(): JSX.Element | null {
  const table = resultTable.value;
  const asked = { ...resultAsked.value, excess: spec.value.excess };
  const work = useSideWork(
    async (signal) => table && excessOf(pool, table, asked, { signal }),
    [table, fingerprint(asked)],
  );
  if (!table) return null;
  return (
    <div class="excess-view" aria-busy={!work.isCurrent}>
      <ExcessControls table={table} made={work.value} />
      {work.value ? <Answer excess={work.value} /> : <Pending work={work} label="Counting" />}
    </div>
  );
}
