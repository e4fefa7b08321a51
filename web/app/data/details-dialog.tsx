import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { FileChoice, FileChoices } from '../../data/choices.ts';
import type { FileReport } from '../../data/population.ts';
import { Button, Dialog, Disclosure, Notice } from '../controls/index.ts';
import { dataset } from '../state/data.ts';
import { fingerprint, pruned } from '../state/paths.ts';
import { tryReading } from '../state/read-source.ts';
import { updateSpec } from '../state/spec.ts';
import { FileCard } from './file-card.tsx';
import { openAttempt } from './intake.ts';
import type { Attempt } from './pairing.ts';
import './details.css';

/** Reads the files again after each correction, without touching the data in use. */
function useAttempt(opened: Attempt, choices: FileChoices): Attempt {
  const [attempt, setAttempt] = useState(opened);
  useEffect(() => {
    if (choices === opened.choices) return;
    let isLatest = true;
    const { files, reading } = opened;
    const from = reading.files.filter(({ used }) => used).map(({ source }) => source);
    void tryReading(files, { choices, from, population: reading.population?.id }).then((next) => {
      // A failure that gives no reports must not take the controls away.
      const reports = next.files.length > 0 ? next.files : reading.files;
      if (isLatest) setAttempt({ files, choices, reading: { ...next, files: reports } });
    });
    return () => {
      isLatest = false;
    };
  }, [opened, choices]);
  return choices === opened.choices ? opened : attempt;
}

function apply(attempt: Attempt): void {
  const { files, choices, reading } = attempt;
  if (files !== dataset.peek()?.files) {
    void openAttempt(attempt);
    return;
  }
  updateSpec((draft) => {
    draft.files = choices;
    const population = reading.populations.length > 1 ? reading.population?.id : undefined;
    draft.select = { ...draft.select, population };
  });
}

interface UnusedProps {
  reports: FileReport[];
  onUse(report: FileReport): void;
}

function UnusedFiles({ reports, onUse }: UnusedProps): JSX.Element {
  return (
    <Disclosure
      summary={`${reports.length} other ${reports.length === 1 ? 'file' : 'files'}, not used`}
    >
      <ul class="unused-files">
        {reports.map((report) => (
          <li key={report.name}>
            <span>{report.problem ?? report.name}</span>
            {report.expected && (
              <Button small aria-label={`Use ${report.name}`} onClick={() => onUse(report)}>
                Use
              </Button>
            )}
          </li>
        ))}
      </ul>
    </Disclosure>
  );
}

function Verdict({ reading: { error, population, lacksPartner } }: Attempt): JSX.Element | null {
  if (error) return <Notice tone={lacksPartner ? 'warning' : 'error'}>{error.message}</Notice>;
  return population?.notes.length ? <Notice>{population.notes.join('\n')}</Notice> : null;
}

/** How each file was understood. Corrections are tried at once, and used only when applied. */
export function DetailsDialog({
  opened,
  onClose,
}: {
  opened: Attempt;
  onClose(): void;
}): JSX.Element {
  const [choices, setChoices] = useState(opened.choices);
  const attempt = useAttempt(opened, choices);
  const choose = (name: string, change: FileChoice): void =>
    setChoices(pruned({ ...choices, [name]: { ...choices[name], ...change } }));
  const reports = attempt.reading.files.toSorted((a, b) => a.name.localeCompare(b.name));
  // A file with a correction keeps its card, so that the correction can be taken back.
  const isShown = ({ used, name, columns, preview }: FileReport): boolean =>
    used ||
    !!columns ||
    (!!preview && !opened.reading.population) ||
    name in choices ||
    reports.length <= 2;
  const unused = reports.filter((report) => !isShown(report));
  const isReady = attempt.choices === choices && attempt.reading.population !== undefined;
  return (
    <Dialog wide title="How the files were read" onClose={onClose}>
      <Verdict {...attempt} />
      {reports.filter(isShown).map((report) => (
        <FileCard
          key={report.name}
          report={report}
          isDoubted={attempt.reading.implausible}
          choice={choices[report.name] ?? {}}
          onChange={(change) => choose(report.name, change)}
        />
      ))}
      {unused.length > 0 && (
        <UnusedFiles
          reports={unused}
          onUse={({ name, expected }) => choose(name, { role: expected })}
        />
      )}
      <div class="cluster details-actions">
        <Button
          variant="ghost"
          disabled={Object.keys(choices).length === 0}
          onClick={() => setChoices({})}
        >
          Reset corrections
        </Button>
        <Button onClick={onClose}>Cancel</Button>
        <Button
          variant="primary"
          disabled={!isReady || fingerprint(choices) === fingerprint(opened.choices)}
          onClick={() => {
            apply(attempt);
            onClose();
          }}
        >
          Apply
        </Button>
      </div>
    </Dialog>
  );
}
