import type { JSX } from 'preact';
import { note, type Warning } from '../../common/warning.ts';
import { type Alternative, type Doubt, withChoices } from '../../data/doubts.ts';
import { Icon } from '../controls/index.ts';
import { dataset, table } from '../state/data.ts';
import { updateSpec } from '../state/spec.ts';
import { inspect, presentAttempt } from './intake.ts';

function choose({ files }: Alternative): void {
  updateSpec((draft) => {
    draft.files = withChoices(draft.files ?? {}, files);
  });
}

function DoubtLine({ file, text, alternatives }: Doubt): JSX.Element {
  return (
    <li>
      <Icon name="warning" size={14} />
      <span>
        <span class="muted">{file.slice(file.lastIndexOf('/') + 1)}:</span> {text}
        {alternatives.length > 0 && <span class="muted"> Change to:</span>}
        {alternatives.map((alternative) => (
          <button
            key={alternative.label}
            type="button"
            class="text-button"
            onClick={() => choose(alternative)}
          >
            {alternative.label}
          </button>
        ))}
        {alternatives.length === 0 && (
          <button type="button" class="text-button" onClick={() => inspect(presentAttempt())}>
            Change…
          </button>
        )}
      </span>
    </li>
  );
}

/** The reader's guesses about the data in use, each with the other readings one click away. */
export function Doubts(): JSX.Element | null {
  const doubts = (table.value ?? dataset.value?.population)?.doubts;
  if (!doubts) return null;
  return (
    <ul class="doubts" aria-label="Guesses about the files">
      {doubts.map((doubt) => (
        <DoubtLine key={doubt.text} {...doubt} />
      ))}
    </ul>
  );
}

/** A fit's warnings, without those that are shown as doubts. */
export function withoutDoubts(warnings: readonly Warning[]): Warning[] {
  const shown = dataset.value?.population.doubts?.flatMap(({ notes = [] }) => notes) ?? [];
  return warnings.filter((warning) => !(note.is(warning) && shown.includes(warning.values.text)));
}
