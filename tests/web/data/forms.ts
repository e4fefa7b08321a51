// Arbitrary tables, and the many forms in which people write them.
import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import writeExcelFile from 'write-excel-file/node';
import { seededRandom } from '../../../web/common/random.ts';

export const arbitraryTable = fc
  .record({
    firstAge: fc.constantFrom(0, 0, 1, 30, 60),
    ageCount: fc.integer({ min: 2, max: 8 }),
    ageWidth: fc.constantFrom(1, 1, 5),
    open: fc.boolean(),
    firstYear: fc.integer({ min: 1751, max: 2020 }),
    yearCount: fc.integer({ min: 2, max: 6 }),
    yearWidth: fc.constantFrom(1, 1, 5),
    size: fc.constantFrom(300, 3000, 3_000_000),
    seed: fc.nat(),
  })
  .map(({ firstAge, ageCount, firstYear, yearCount, size, seed, ...shape }) => {
    const random = seededRandom(seed);
    const ages = Array.from({ length: ageCount }, (_, at) => firstAge + at * shape.ageWidth);
    const years = Array.from({ length: yearCount }, (_, at) => firstYear + at * shape.yearWidth);
    const grid = (draw: () => number) =>
      ages.map((_age, i) =>
        years.map((_year, j) =>
          i + j > 0 && random() < 0.1 ? null : Math.round(100 * draw()) / 100,
        ),
      );
    const deaths = grid(() => (random() < 0.1 ? 0 : 2 + 0.05 * size * random()));
    return { ...shape, ages, years, deaths, exposures: grid(() => size * (1 + random())) };
  });

export const arbitraryForm = fc.record({
  layout: fc.constantFrom('long', 'long pair', 'ages down', 'years down'),
  separator: fc.constantFrom(',', ';', '\t', ' ', '|'),
  decimal: fc.constantFrom('.', ','),
  thousands: fc.constantFrom('', '', 'other', ' ', '\u00a0', "'"),
  quoteAll: fc.boolean(),
  missing: fc.constantFrom('.', 'NA', ':', ''),
  names: fc.constantFrom(
    ['Year', 'Age', 'Deaths', 'Exposures'],
    ['YEAR', 'AGE', 'DX', 'EX'],
    ['year', 'age_group', 'Dx', 'Ex'],
    ['period', 'x', 'deaths', 'person-years'],
  ),
  ageStyle: fc.constantFrom('plain', 'wordy'),
  rowNumbers: fc.constantFrom('none', 'headed', 'short header'),
  title: fc.boolean(),
  emptyRows: fc.boolean(),
  totals: fc.boolean(),
  footnote: fc.boolean(),
  shuffle: fc.option(fc.nat()),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf-8', 'utf-8 marked', 'utf-16le', 'utf-16be', 'latin1'),
  packing: fc.constantFrom('none', 'none', 'gzip', 'zip', 'xlsx'),
});

type ValueOf<Arbitrary> = Arbitrary extends fc.Arbitrary<infer Value> ? Value : never;
type Truth = ValueOf<typeof arbitraryTable>;
type Form = ValueOf<typeof arbitraryForm>;
/** Text is a label; a number or null is a value. */
type Cell = string | number | null;
type Quantity = 'deaths' | 'exposures';

function ageLabel({ ages, ageWidth, open }: Truth, { ageStyle }: Form, at: number) {
  const [age, wordy] = [ages[at], ageStyle === 'wordy'];
  if (open && at === ages.length - 1) return wordy ? `${age}+ years` : `${age}+`;
  if (ageWidth > 1)
    return wordy ? `${age} to ${age + ageWidth - 1} years` : `${age}-${age + ageWidth - 1}`;
  return wordy && age === 0 ? '<1' : `${age}`;
}

function bareRows(truth: Truth, form: Form, quantities: Quantity[]): Cell[][] {
  const [yearName, ageName, ...valueNames] = form.names;
  const ages = truth.ages.map((_age, at) => ageLabel(truth, form, at));
  const years = truth.years.map((year) =>
    truth.yearWidth > 1 ? `${year}-${year + truth.yearWidth - 1}` : `${year}`,
  );
  const grid = truth[quantities[0]];
  if (form.layout === 'ages down')
    return [[ageName, ...years], ...ages.map((age, i) => [age, ...grid[i]])];
  if (form.layout === 'years down')
    return [[yearName, ...ages], ...years.map((year, j) => [year, ...grid.map((row) => row[j])])];
  return [
    [yearName, ageName, ...quantities.map((quantity) => valueNames[quantity === 'deaths' ? 0 : 1])],
    ...years.flatMap((year, j) =>
      ages.map((age, i) => [year, age, ...quantities.map((quantity) => truth[quantity][i][j])]),
    ),
  ];
}

function dressedRows(truth: Truth, form: Form, quantities: Quantity[]): Cell[][] {
  let [header, ...rows] = bareRows(truth, form, quantities);
  if (form.shuffle !== null) {
    const random = seededRandom(form.shuffle);
    rows = rows
      .map((row) => ({ row, key: random() }))
      .sort((a, b) => a.key - b.key)
      .map(({ row }) => row);
  }
  if (form.totals) rows.push(rows[0].map((cell) => (typeof cell === 'string' ? 'Total' : 12345.5)));
  if (form.rowNumbers !== 'none') rows = rows.map((row, at) => [`${at + 1}`, ...row]);
  if (form.rowNumbers === 'headed') header = ['No.', ...header];
  if (form.emptyRows) rows.splice(1, 0, [], form.separator === ' ' ? [] : header.map(() => ''));
  return [
    ...(form.title ? [['Table 3: Mortalité by age and year, 1900-2020'], []] : []),
    header,
    ...rows,
    ...(form.footnote
      ? [[], ['1) Figures for 2020 are provisional.'], ['Source: a test, 2024']]
      : []),
  ];
}

function textOf(rows: Cell[][], form: Form) {
  const { separator, decimal, quoteAll } = form;
  const mark = form.thousands === 'other' ? { '.': ',', ',': '.' }[decimal] : form.thousands;
  const write = (cell: Cell) => {
    const [whole, fraction] = typeof cell === 'number' ? cell.toFixed(2).split('.') : [];
    const text = whole
      ? whole.replace(/\B(?=(\d{3})+$)/g, mark) + decimal + fraction
      : `${cell ?? form.missing}`;
    return quoteAll || text.includes(separator) || (text === '' && separator === ' ')
      ? `"${text}"`
      : text;
  };
  return rows.map((row) => row.map(write).join(separator) + form.lineEnd).join('');
}

function encoded(text: string, encoding: Form['encoding']) {
  if (encoding === 'utf-8' || encoding === 'latin1') return Buffer.from(text, encoding);
  if (encoding === 'utf-8 marked') return Buffer.from(`\ufeff${text}`);
  const bytes = Buffer.from(`\ufeff${text}`, 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

export async function written(truth: Truth, form: Form): Promise<Record<string, Uint8Array>> {
  const parts: [string, Quantity[]][] =
    form.layout === 'long'
      ? [['data', ['deaths', 'exposures']]]
      : [
          ['deaths', ['deaths']],
          ['exposures', ['exposures']],
        ];
  if (form.packing === 'xlsx') {
    // A workbook's cells stand in their columns, so its header cannot be one short.
    const aligned = {
      ...form,
      rowNumbers: form.rowNumbers === 'none' ? 'none' : 'headed',
    } as const;
    const sheets = parts.map(([sheet, quantities]) => ({
      sheet,
      data: dressedRows(truth, aligned, quantities),
    }));
    return { 'book.xlsx': await writeExcelFile(sheets).toBuffer() };
  }
  const files = parts.map(
    ([name, quantities]) =>
      [
        `${name}.csv`,
        encoded(textOf(dressedRows(truth, form, quantities), form), form.encoding),
      ] as const,
  );
  if (form.packing === 'zip') return { 'all.zip': zipSync(Object.fromEntries(files)) };
  return Object.fromEntries(
    form.packing === 'gzip' ? files.map(([name, bytes]) => [`${name}.gz`, gzipSync(bytes)]) : files,
  );
}
