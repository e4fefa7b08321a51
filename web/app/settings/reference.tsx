import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { capitalised } from '../../common/format.ts';
import { sexesOf } from '../../data/population.ts';
import { SEX_LABELS } from '../../results/labels.ts';
import { SelectField } from '../controls/index.ts';
import type { Dataset } from '../state/read-source.ts';
import { setSpecValue, spec } from '../state/spec.ts';
import { activeView } from '../state/view.ts';

const NONE = '';

/** Offered where the files hold another population, or where a link names a reference. */
export function ReferenceControls({ dataset }: { dataset: Dataset }): JSX.Element | null {
  const { population, populations } = dataset;
  const { reference } = spec.value;
  if (populations.length < 2 && !reference) return null;
  const chosen = reference && (dataset.reference ?? population);
  const offered = populations.filter(({ id }) => id !== population.id || id === chosen?.id);
  const sexes = chosen ? sexesOf(chosen) : [];
  const choose = (id: string): void =>
    batch(() => {
      setSpecValue(['reference'], id === NONE ? undefined : { ...reference, population: id });
      if (id !== NONE) activeView.value = 'reference';
    });
  return (
    <>
      <SelectField
        label="Reference"
        help="For a pension scheme or a region with few deaths: a larger population lends it its rates, and only the ratio between the two is smoothed."
        options={[
          { value: NONE, label: 'None' },
          ...offered.map(({ id, name }) => ({ value: id, label: name })),
        ]}
        value={chosen?.id ?? NONE}
        onChange={choose}
      />
      {sexes.length > 0 && (
        <SelectField
          label="Sex of the reference"
          help="Usually the same as this table’s."
          options={[
            { value: NONE, label: 'The same' },
            ...sexes.map((value) => ({ value, label: capitalised(SEX_LABELS[value]) })),
          ]}
          value={reference?.sex ?? NONE}
          onChange={(sex) => setSpecValue(['reference', 'sex'], sex || undefined)}
        />
      )}
    </>
  );
}
