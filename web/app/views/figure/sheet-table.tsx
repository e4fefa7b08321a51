import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { fixed, significant } from '../../../common/format.ts';
import type { Sheet, SheetValue } from '../../../sheets/sheet.ts';
import { Button, download } from '../../controls/index.ts';

/** More cells than this at once would make the page stutter. */
const CELLS_PER_PAGE = 4000;

function cellText(value: SheetValue, column: number): string {
  if (typeof value !== 'number') return value ?? '';
  // The first column holds ages and years, which take no thousands separator.
  if (column === 0) return String(Number(value.toPrecision(6)));
  return Math.abs(value) >= 1e4 ? fixed(value) : significant(value, 4);
}

export function ScrollingTable(props: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <section class="table-scroll sheet-table" tabIndex={0} aria-label={props.label}>
      <table class="data-table">{props.children}</table>
    </section>
  );
}

interface SheetTableProps {
  label: string;
  sheet: Sheet;
  format?: (value: SheetValue, column: number) => string;
}

export function SheetTable({ label, sheet, format = cellText }: SheetTableProps): JSX.Element {
  const { columns, rows } = sheet;
  const [wantedPage, setPage] = useState(0);
  const perPage = Math.max(5, Math.floor(CELLS_PER_PAGE / columns.length));
  const lastPage = Math.max(0, Math.ceil(rows.length / perPage) - 1);
  const page = Math.min(wantedPage, lastPage);
  const shown = rows.slice(page * perPage, (page + 1) * perPage);
  return (
    <>
      <ScrollingTable label={label}>
        <Headings of={columns} />
        <tbody>
          {shown.map(([first, ...rest]) => (
            <tr key={first}>
              <th scope="row">{format(first, 0)}</th>
              {rest.map((value, k) => (
                <td key={k}>{format(value, k + 1)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </ScrollingTable>
      {lastPage > 0 && (
        <div class="cluster">
          <Button small disabled={page === 0} onClick={() => setPage(page - 1)}>
            Previous
          </Button>
          <Button small disabled={page === lastPage} onClick={() => setPage(page + 1)}>
            Next
          </Button>
          <span class="muted small" role="status">
            Rows {page * perPage + 1}–{page * perPage + shown.length} of {rows.length}
          </span>
        </div>
      )}
    </>
  );
}

export async function downloadSheet(stem: string, sheet: Sheet): Promise<void> {
  const { toCsv } = await import('../../../sheets/csv.ts');
  download(`${stem}.csv`, new Blob([toCsv(sheet)], { type: 'text/csv' }));
}

export function Headings({ of }: { of: string[] }): JSX.Element {
  return (
    <thead>
      <tr>
        {of.map((heading) => (
          <th key={heading} scope="col">
            {heading}
          </th>
        ))}
      </tr>
    </thead>
  );
}
