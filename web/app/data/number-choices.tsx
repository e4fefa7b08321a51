// What a file's numbers are in, when they were counted, and which of its rows are read.
import type { JSX } from 'preact';
import type { Quantity } from '../../data/roles.ts';
import { keyOf } from '../../data/tables/column-keys.ts';
import { NumberField, type Option } from '../controls/index.ts';
import { ChoiceField } from './choice-field.tsx';
import type { FileProps } from './file-preview.tsx';

/** The usual units, and any other that a spec has brought. */
function unitOptions(usual: Record<number, string>, chosen?: number): Option<number>[] {
  const all = { ...(chosen && { [chosen]: chosen.toLocaleString('en') }), ...usual };
  return Object.entries(all).map(([value, label]) => ({ value: Number(value), label }));
}

const COUNTS = { 1: 'Persons', 1000: 'Thousands', 1000000: 'Millions' };
const RATES = { 1: 'Person', 100: '100', 1000: '1,000', 10000: '10,000', 100000: '100,000' };

export function UnitChoices({ report, choice, onChange }: FileProps): JSX.Element {
  const { contents } = report;
  const holds = (kind: RegExp): boolean =>
    contents?.quantities.some((quantity: Quantity) => kind.test(quantity)) ?? false;
  return (
    <>
      {(holds(/deaths/) || choice.deathsIn) && (
        <ChoiceField
          label="Deaths in"
          help="What one unit of the deaths stands for."
          value={choice.deathsIn}
          options={unitOptions(COUNTS, choice.deathsIn)}
          onChange={(deathsIn) => onChange({ deathsIn })}
        />
      )}
      {(holds(/exposures|populations/) || choice.exposuresIn || choice.populationDate) && (
        <>
          <ChoiceField
            label="Populations in"
            help="What one unit of the populations or exposures stands for."
            value={choice.exposuresIn}
            options={unitOptions(COUNTS, choice.exposuresIn)}
            onChange={(exposuresIn) => onChange({ exposuresIn })}
          />
          <ChoiceField
            label="Populations counted"
            help="Counts at the turn of the year are averaged over its two ends to give the exposure."
            value={choice.populationDate}
            options={[
              { value: 'mid-year', label: 'At mid-year, or as exposure' },
              { value: 'january', label: 'On 1 January' },
              { value: 'december', label: 'On 31 December' },
            ]}
            onChange={(populationDate) => onChange({ populationDate })}
          />
        </>
      )}
      {(holds(/^rates|probabilities/) || choice.ratesPer) && (
        <ChoiceField
          label="Rates per"
          help="1,000 if the file gives deaths per thousand people."
          value={choice.ratesPer}
          options={unitOptions(RATES, choice.ratesPer)}
          onChange={(ratesPer) => onChange({ ratesPer })}
        />
      )}
      {report.lacksYears && (
        <NumberField
          label="Year"
          help="The year of a table that has none. Left empty, the table is one period."
          integer
          min={1}
          max={9999}
          value={choice.year}
          placeholder={contents?.years}
          onChange={(year) => onChange({ year })}
        />
      )}
    </>
  );
}

const EVERY_ROW = Symbol('every row');

/** For each column that may split the rows: keep those of one label, or add all up. */
export function RowChoices({ report, choice, onChange }: FileProps): JSX.Element {
  const columns = report.columns ?? [];
  const fields = columns.map(({ heading, labels, role }, index) => {
    if (!labels) return null;
    const key = keyOf(columns, { heading, index });
    const { [key]: kept, ...where } = choice.where ?? {};
    const sum = choice.sum?.filter((other) => other !== key) ?? [];
    const choose = (value?: string | string[] | typeof EVERY_ROW): void => {
      const summed = value === EVERY_ROW ? [...sum, key] : sum;
      onChange({
        where: value === undefined || value === EVERY_ROW ? where : { ...where, [key]: value },
        sum: summed.length > 0 ? summed : undefined,
      });
    };
    const options: Option<string | string[] | typeof EVERY_ROW>[] = [
      ...(role === 'quantity' || role === 'unit'
        ? []
        : [{ value: EVERY_ROW, label: 'Add them all up' } as const]),
      ...(Array.isArray(kept) ? [{ value: kept, label: `Add up ${kept.join(', ')}` }] : []),
      ...labels.map((label) => ({ value: label, label: `Only “${label}”` })),
    ];
    return (
      <ChoiceField
        key={key}
        label={`Rows by ${heading || `column ${key}`}`}
        help="Where this column gives several rows for one age and year: keep one kind, or add up kinds that do not overlap."
        value={choice.sum?.includes(key) ? EVERY_ROW : kept}
        options={options}
        onChange={choose}
      />
    );
  });
  return <>{fields}</>;
}
