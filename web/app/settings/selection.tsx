import type { JSX } from 'preact';
import { type Population, sexesOf } from '../../data/population.ts';
import { rangesOf } from '../../data/select.ts';
import { isUndated, type Sex } from '../../data/table.ts';
import { RangeField, Segmented } from '../controls/index.ts';
import { table } from '../state/data.ts';
import { setSpec, spec } from '../state/spec.ts';
import { give } from './setting.ts';

const SEX_LABELS: Record<Sex, string> = { female: 'Female', male: 'Male', total: 'Total' };

export function SelectionControls({ population }: { population: Population }): JSX.Element {
  const covered = rangesOf(population);
  const selected = table.value ? rangesOf(table.value) : covered;
  const { sex, ages, years } = spec.value.select ?? {};
  const sexes = sexesOf(population);
  const selectAll = (): void =>
    setSpec({
      ...spec.peek(),
      select: { ...spec.peek().select, ages: undefined, years: undefined },
    });
  const open = population.lastAgeIsOpen ? '+' : '';
  return (
    <>
      {sexes.length > 1 && (
        <Segmented
          label="Sex"
          help="Each sex is fitted on its own; Total is both together."
          options={sexes.map((value) => ({ value, label: SEX_LABELS[value] }))}
          value={sex}
          onChange={(value) => give({ key: 'select.sex' }, value)}
        />
      )}
      <div class="field-pair">
        <RangeField
          label="Ages"
          help="The first and last age to fit; the same age twice gives a curve over the years."
          min={covered.ages[0]}
          max={covered.ages[1]}
          value={ages ?? selected.ages}
          onChange={(range) => give({ key: 'select.ages' }, range)}
        />
        {!isUndated(population) && (
          <RangeField
            label={population.layout === 'cohort' ? 'Born' : 'Years'}
            help="The first and last year to fit; the same year twice gives a curve over age."
            min={covered.years[0]}
            max={covered.years[1]}
            value={years ?? selected.years}
            onChange={(range) => give({ key: 'select.years' }, range)}
          />
        )}
      </div>
      <p class="panel-note">
        The data cover {covered.ages.join('–')}
        {open}, {isUndated(population) ? 'in one period' : covered.years.join('–')}.{' '}
        {(ages || years) && (
          <button type="button" class="text-button" onClick={selectAll}>
            Use all
          </button>
        )}
      </p>
    </>
  );
}
