import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import type { FileChoice } from '../../data/choices.ts';
import type { FileReport, Preview } from '../../data/population.ts';
import type { ColumnRole } from '../../data/roles.ts';
import { keyOf } from '../../data/tables/column-keys.ts';
import { COLUMN_ROLE_OPTIONS } from './role-names.ts';

const COLUMNS_IN_VIEW = 7;

export interface FileProps {
  report: FileReport;
  choice: FileChoice;
  onChange(change: FileChoice): void;
}

function RoleCell({ report, choice, onChange, index }: FileProps & { index: number }): JSX.Element {
  const columns = report.columns ?? [];
  const column = columns[index];
  if (!column) return <td />;
  const key = keyOf(columns, { heading: column.heading, index });
  return (
    <td>
      <select
        class={column.role === 'ignore' ? 'input is-unused' : 'input'}
        aria-label={`Role of column ${column.heading || index + 1}`}
        value={column.role}
        onChange={({ currentTarget }) =>
          onChange({ columns: { ...choice.columns, [key]: currentTarget.value as ColumnRole } })
        }
      >
        {COLUMN_ROLE_OPTIONS.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </td>
  );
}

function kindOf({ headerRow, firstDataRow = 0 }: Preview, line: number): string {
  if (line >= firstDataRow) return 'is-data';
  return headerRow && line >= headerRow ? 'is-header' : 'is-title';
}

/** A file's first rows. The user points at the header, and says above each column what it is. */
export function FilePreview(props: FileProps & { preview: Preview }): JSX.Element {
  const { report, preview, onChange } = props;
  const group = useId();
  const lengths = preview.rows.map(({ line, cells }) =>
    kindOf(preview, line) === 'is-title' ? 0 : cells.length,
  );
  const places = [...Array(Math.max(...lengths, report.columns?.length ?? 1)).keys()];
  const radio = (line: number, label: string): JSX.Element => (
    <input
      type="radio"
      name={group}
      aria-label={label}
      checked={preview.headerRow === line}
      // What was said of the old headings does not hold for the new.
      onChange={() =>
        onChange({ headerRow: line, columns: undefined, where: undefined, sum: undefined })
      }
    />
  );
  return (
    <>
      <p class="muted small">
        {report.columns
          ? 'The marked line holds the headings. Above each column is what it is taken for.'
          : 'Mark the line that holds the headings, and then say what each column is.'}
        {places.length > COLUMNS_IN_VIEW && ' The table scrolls sideways.'}
      </p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <section class="file-preview" tabIndex={0} aria-label={`First rows of ${report.name}`}>
        <table>
          <thead>
            <tr>
              <td>
                {/* biome-ignore lint/a11y/noLabelWithoutControl: `radio` gives the control. */}
                <label>{radio(0, 'None of the lines holds headings')} None</label>
              </td>
              {places.map((index) => (
                <RoleCell key={index} {...props} index={index} />
              ))}
            </tr>
          </thead>
          <tbody>
            {preview.rows.map(({ line, cells }) => {
              const kind = kindOf(preview, line);
              // R leaves out the heading of its row names.
              const shift =
                line === preview.headerRow
                  ? Math.max(0, (report.columns?.length ?? 0) - cells.length)
                  : 0;
              return (
                <tr key={line} class={kind}>
                  <th scope="row">
                    {/* biome-ignore lint/a11y/noLabelWithoutControl: `radio` gives the control. */}
                    <label>
                      {radio(line, `Line ${line} holds the headings`)} {line}
                    </label>
                  </th>
                  {kind === 'is-title' ? (
                    <td colSpan={places.length}>{cells.filter(Boolean).join(' ')}</td>
                  ) : (
                    places.map((index) => (
                      <td key={index} title={cells[index - shift]}>
                        {cells[index - shift]}
                      </td>
                    ))
                  )}
                </tr>
              );
            })}
          </tbody>
        </table>
      </section>
    </>
  );
}
