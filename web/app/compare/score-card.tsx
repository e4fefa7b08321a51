import type { JSX } from 'preact';
import type { ScoreTable } from '../../compare/tables.ts';
import { Card } from '../controls/index.ts';
import { Headings, ScrollingTable } from '../views/figure/sheet-table.tsx';

export function ScoreCard({ table, busy }: { table: ScoreTable; busy: boolean }): JSX.Element {
  const { title, explanation, columns, rows, remarks } = table;
  return (
    <Card title={title} class="score-card">
      <p class="muted small">{explanation}</p>
      <ScrollingTable label={`Scores: ${title}`}>
        <Headings of={['Method', ...columns]} />
        <tbody>
          {rows.map(({ label, cells }) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              {cells?.map(({ text, best }, k) => (
                <td key={columns[k]}>
                  {best ? <strong class="best">{text}</strong> : text}
                  {best && <span class="visually-hidden"> (lowest)</span>}
                </td>
              )) ?? (
                <td class="muted unfinished" colSpan={columns.length}>
                  {busy ? 'Working…' : 'Not finished'}
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </ScrollingTable>
      {remarks.map((remark) => (
        <p key={remark} class="muted small">
          {remark}
        </p>
      ))}
    </Card>
  );
}
