import type { JSX } from 'preact';
import type { Warning } from '../../common/warning.ts';
import { rangesOf } from '../../data/select.ts';
import { type Remedy, remediesFor } from '../../editing/remedies.ts';
import { Button } from '../controls/index.ts';
import { population, table } from '../state/data.ts';
import { fitState } from '../state/fit.ts';
import { setSpec, setSpecValue, spec } from '../state/spec.ts';
import { activeView } from '../state/view.ts';

/** The buttons of one warning about the page's own fit. Each change can be undone. */
export function Remedies({ warning }: { warning: Warning }): JSX.Element | null {
  const [whole, selected] = [population.value, table.value];
  if (!whole || !selected || fitState.value.phase !== 'idle') return null;
  const situation = { spec: spec.value, table: selected, covered: rangesOf(whole).years };
  const remedies = remediesFor(warning, situation);
  const apply = (remedy: Remedy): void => {
    if ('view' in remedy) activeView.value = remedy.view;
    else if ('spec' in remedy) setSpec(remedy.spec);
    else setSpecValue(['select', 'years'], remedy.years);
  };
  if (remedies.length === 0) return null;
  return (
    <div class="cluster remedies">
      {remedies.map((remedy) => (
        <Button key={remedy.label} small once onClick={() => apply(remedy)}>
          {remedy.label}
        </Button>
      ))}
    </div>
  );
}
