import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { inputError } from '../../../common/errors.ts';
import { uncutPopulationOf } from '../../../data/origin.ts';
import { rangesOf } from '../../../data/select.ts';
import type { Table } from '../../../data/table.ts';
import { calendarRangeOf } from '../../../engine/excess/source.ts';
import {
  BASELINE_KINDS,
  BASELINES,
  type ExcessSpec,
  LONGEST_WINDOW,
} from '../../../engine/excess/spec.ts';
import type { Excess } from '../../../engine/excess/types.ts';
import {
  Disclosure,
  NumberField,
  RangeField,
  SelectField,
  TextField,
} from '../../controls/index.ts';
import { listItems, parseNumber } from '../../controls/text-forms.ts';
import { setSpecValue, spec } from '../../state/spec.ts';

function change(values: ExcessSpec): void {
  setSpecValue(['excess'], { ...spec.peek().excess, ...values });
}

/** `made` is the last count, which shows what the user has left to the defaults. */
export function ExcessControls({ table, made }: { table: Table; made?: Excess }): JSX.Element {
  const population = useMemo(() => uncutPopulationOf(table), [table]);
  const [first, last] = calendarRangeOf(population);
  const allAges = rangesOf(population).ages;
  const { after, to, baseline = 'forecast', ages, groups, windows } = spec.value.excess ?? {};
  const starts = groups ?? made?.byAge.map((group) => group.ages[0]) ?? [];
  const setGroups = (text: string): void => {
    const typed = listItems(text).map((item) => parseNumber(item, { integer: true, min: 0 }));
    const stray = typed.find((age) => !population.ages.includes(age));
    if (stray !== undefined) throw inputError(`No age group of the files begins at ${stray}.`);
    change({ groups: typed.length > 0 ? typed : undefined });
  };
  return (
    <>
      <div class="toolbar view-toolbar">
        <RangeField
          label="Counted years"
          help="Any years of the files. The baseline learns from the years before them."
          min={first + 1}
          max={last}
          value={[
            after === undefined ? (made?.years[0] ?? last) : after + 1,
            to ?? made?.years[1] ?? last,
          ]}
          onChange={([from, end]) => change({ after: from - 1, to: end })}
        />
        <RangeField
          label="Counted ages"
          help={`They hold for the episodes’ tolls too.${population.lastAgeIsOpen ? ` The last, ${allAges[1]}, takes in all who are older.` : ''}`}
          min={allAges[0]}
          max={allAges[1]}
          value={ages === 'all' ? allAges : (ages ?? made?.ages ?? rangesOf(table).ages)}
          onChange={(range) => change({ ages: `${range}` === `${allAges}` ? 'all' : range })}
        />
        <TextField
          label="Age groups begin at"
          help="The first age of each group, such as 0, 15, 65."
          value={starts.join(', ')}
          onCommit={setGroups}
        />
        <SelectField
          label="Baseline"
          help="What the deaths are measured against. The forecast follows the rates of each age and leaves out earlier crises. The other three are the plain ones of the literature."
          options={BASELINE_KINDS.map((value) => ({ value, label: BASELINES[value].label }))}
          value={baseline}
          onChange={(value) => change({ baseline: value === 'forecast' ? undefined : value })}
        />
      </div>
      <Disclosure summary="How far each baseline looks back" open={windows && true}>
        <div class="toolbar view-toolbar">
          {BASELINE_KINDS.map((kind) => (
            <NumberField
              key={kind}
              label={`${BASELINES[kind].label}, years`}
              help="The number of years before the counted ones that it learns from."
              integer
              min={BASELINES[kind].shortest}
              max={LONGEST_WINDOW}
              value={windows?.[kind] ?? BASELINES[kind].window}
              onChange={(years) => change({ windows: { ...windows, [kind]: years } })}
            />
          ))}
        </div>
      </Disclosure>
    </>
  );
}
