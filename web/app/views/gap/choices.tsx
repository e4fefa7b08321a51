// The other side of a gap, and what is asked of it.
import type { JSX } from 'preact';
import * as z from 'zod';
import { inputError } from '../../../common/errors.ts';
import { capitalised } from '../../../common/format.ts';
import { sexesOf } from '../../../data/population.ts';
import type { Selection } from '../../../data/selection.ts';
import { SEXES } from '../../../data/table.ts';
import type { Result } from '../../../engine/result.ts';
import type { Side } from '../../../measures/gap/sides.ts';
import { GAP_RATES, gapSchema, USUAL_GROUPS } from '../../../measures/gap/spec.ts';
import type { Pair } from '../../../measures/gap/tables.ts';
import { groupAt } from '../../../results/cells.ts';
import { ageLabel, SEX_LABELS, yearLabel } from '../../../results/labels.ts';
import { Segmented, SelectField, TextField } from '../../controls/index.ts';
import { parseList } from '../../controls/text-forms.ts';
import { dataset } from '../../state/data.ts';
import { viewOption } from '../../state/view.ts';
import { bind, optionsOf } from '../options.ts';

/** Two years of one table are at first this far apart. */
const USUAL_YEARS_APART = 10;

const otherPopulation = viewOption('gap-population', z.string().optional(), undefined);
const otherSex = viewOption('gap-sex', z.enum(SEXES).optional(), undefined);
const otherYear = viewOption('gap-from', z.int().optional(), undefined);
const ownYear = viewOption('gap-to', z.int().optional(), undefined);
export const sinceYear = viewOption('gap-since', z.int().optional(), undefined);
export const fromAge = viewOption('gap-age', z.int().optional(), undefined);
export const groups = viewOption('gap-groups', gapSchema.shape.groups, undefined);
export const rates = viewOption('gap-rates', z.enum(GAP_RATES), 'fitted');

/** At first another population if the files hold one, or else the other sex. */
export function otherSide(result: Result): Pick<Selection, 'population' | 'sex'> {
  if (!dataset.value) return {};
  const { population, populations } = dataset.value;
  const other =
    populations.find(({ id }) => id === otherPopulation.value) ??
    populations.find(({ id }) => id !== population.id);
  const isOwn = !other || other.id === population.id;
  const sexes = sexesOf(population);
  const usualSex = isOwn ? sexes.find((sex) => sex !== result.sex) : undefined;
  const sex = sexes.find((one) => one === otherSex.value) ?? usualSex ?? result.sex;
  return { population: isOwn ? undefined : other.id, sex };
}

/** The chosen years, where the sides have them. At first, the last with data on both sides. */
export function chosenYears(sides: Pair<Side>): Pair<number> {
  const within = ({ frame }: Side, year?: number): number | undefined =>
    year === undefined ? undefined : frame.years[groupAt(frame.years, frame.yearWidths, year)];
  const lastOf = ({ frame, observedYears }: Side): number => frame.years[observedYears - 1];
  const [other, own] = sides;
  const to = within(own, ownYear.value) ?? within(own, lastOf(other)) ?? lastOf(own);
  const shared = ownYear.value === undefined ? Math.min(to, lastOf(own)) : to;
  const usual = other === own ? Math.max(own.frame.years[0], shared - USUAL_YEARS_APART) : shared;
  return [within(other, otherYear.value) ?? within(other, usual) ?? lastOf(other), shared];
}

export function yearOptions({ frame, observedYears }: Side): { value: number; label: string }[] {
  return frame.years.map((value, j) => ({
    value,
    label: `${yearLabel(frame, j)}${j < observedYears ? '' : ' (forecast)'}`,
  }));
}

function setGroups(text: string): void {
  const ages = text.trim() ? parseList(text) : undefined;
  if (!gapSchema.shape.groups.safeParse(ages).success) {
    throw inputError('Give the first age of each group, such as 0, 15, 65.');
  }
  groups.value = ages;
}

export function GapControls({
  result,
  sides,
}: {
  result: Result;
  sides?: Pair<Side>;
}): JSX.Element {
  const { population, populations = [] } = dataset.value ?? {};
  const other = otherSide(result);
  const sexes = population ? sexesOf(population) : [];
  const years = sides && chosenYears(sides);
  const hasYears = sides && years && sides.some(({ frame }) => frame.years.length > 1);
  return (
    <div class="toolbar view-toolbar">
      {hasYears && (
        <SelectField
          label="This table in"
          help="The gap is this table’s life expectancy in this year, less that of the other side."
          options={yearOptions(sides[1])}
          {...bind(ownYear)}
          value={years[1]}
        />
      )}
      {populations.length > 1 && (
        <SelectField
          label="Against population"
          help="Any population in the open files. It is fitted by the same model."
          options={populations.map(({ id, name }) => ({ value: id, label: name }))}
          {...bind(otherPopulation)}
          value={other.population ?? population?.id}
        />
      )}
      {sexes.length > 1 && (
        <SelectField
          label="Against sex"
          help="With this table's own population and sex, two of its years are compared. To compare another population, open its files together with these."
          options={sexes.map((sex) => ({ value: sex, label: capitalised(SEX_LABELS[sex]) }))}
          {...bind(otherSex)}
          value={other.sex}
        />
      )}
      {hasYears && (
        <SelectField
          label="Against year"
          help="The other side’s year. It follows this table’s until you choose one."
          options={yearOptions(sides[0])}
          {...bind(otherYear)}
          value={years[0]}
        />
      )}
      <SelectField
        label="From age"
        help="The age at which life expectancy is compared."
        options={result.ages.map((age, i) => ({ value: age, label: ageLabel(result, i) }))}
        {...bind(fromAge)}
        value={result.ages.find((age) => age === fromAge.value) ?? result.ages[0]}
      />
      <TextField
        label="Groups begin at"
        help="The first age of each group, with commas between."
        placeholder={USUAL_GROUPS.join(', ')}
        value={groups.value?.join(', ') ?? ''}
        onCommit={setGroups}
      />
      <Segmented
        label="Rates"
        help="Fitted rates are free of noise, reach into the forecast, and divide the gap into trend, cohorts and shocks."
        options={optionsOf(GAP_RATES)}
        {...bind(rates)}
      />
    </div>
  );
}
