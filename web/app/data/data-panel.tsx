import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { shortListOf } from '../../common/wording.ts';
import { Button, Menu, Notice, ProgressBar, SelectField } from '../controls/index.ts';
import { dataset, loading, openSource } from '../state/data.ts';
import { examples, listExamples } from '../state/examples.ts';
import type { Dataset } from '../state/read-source.ts';
import { setSpecValue } from '../state/spec.ts';
import { pickData } from './gather.ts';
import { inspect, presentAttempt, receiving, showAtlas, stopWaiting, waiting } from './intake.ts';
import { PasteDialog } from './paste-dialog.tsx';
import { SourcesDialog } from './sources-dialog.tsx';
import './data.css';

export { DropTarget } from './drop-target.tsx';

function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

function ExamplesMenu(): JSX.Element | null {
  // Without the list there is no menu; opening an example reports the failure.
  useEffect(() => void listExamples().catch(() => []), []);
  const items = examples.value.map(({ id, title, credit }) => ({
    label: title,
    hint: credit,
    onSelect: (): void => void openSource({ kind: 'example', id }),
  }));
  return items.length > 0 ? <Menu small label="Examples" items={items} /> : null;
}

function InUse({ population, populations, example }: Dataset): JSX.Element {
  const used = population.files.filter((report) => report.used).map(({ name }) => baseName(name));
  return (
    <div class="data-in-use">
      {populations.length > 1 ? (
        <SelectField
          label={`Population (${populations.length})`}
          help="The files hold several populations; only the chosen one is unpacked."
          value={population.id}
          options={populations.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={(id) => setSpecValue(['select', 'population'], id)}
        />
      ) : (
        <p class="data-name">
          {population.name} {example && <span class="badge">Example</span>}
        </p>
      )}
      {populations.length > 1 && (
        <button type="button" class="text-button" onClick={showAtlas}>
          See them all in the atlas
        </button>
      )}
      <p class="muted">{example ? example.description : shortListOf(used, 2)}</p>
      {example?.credit && !example.simulated && <p class="muted">Source: {example.credit}</p>}
      <button type="button" class="text-button" onClick={() => inspect(presentAttempt())}>
        How the files were read
      </button>
    </div>
  );
}

function Waiting(): JSX.Element | null {
  const attempt = waiting.value;
  if (!attempt) return null;
  return (
    <Notice
      tone="warning"
      onDismiss={stopWaiting}
      actions={
        <>
          <Button small onClick={() => pickData()}>
            Add a file
          </Button>
          <Button small onClick={() => inspect(attempt)}>
            Details
          </Button>
        </>
      }
    >
      Waiting for the partner of{' '}
      {shortListOf(
        attempt.files.map(({ name }) => baseName(name)),
        2,
      )}
      .
    </Notice>
  );
}

export function DataPanel(): JSX.Element {
  const [dialog, setDialog] = useState<'paste' | 'sources'>();
  const close = (): void => setDialog(undefined);
  return (
    <div class="data-panel">
      <div class="data-actions">
        <Button small variant="primary" icon="upload" onClick={() => pickData()}>
          Open files
        </Button>
        <Button small onClick={() => setDialog('paste')}>
          Paste
        </Button>
        <ExamplesMenu />
      </div>
      <p class="muted">
        Or drop files, a zip or{' '}
        <button
          type="button"
          class="text-button"
          aria-label="Open a folder"
          onClick={() => pickData('folder')}
        >
          a folder
        </button>{' '}
        anywhere.{' '}
        <button type="button" class="text-button" onClick={() => setDialog('sources')}>
          Where to get HMD files
        </button>
      </p>
      <div class="data-progress">
        {(receiving.value || loading.value) && <ProgressBar label="Reading files" />}
      </div>
      <Waiting />
      {dataset.value && <InUse {...dataset.value} />}
      {dialog === 'paste' && <PasteDialog onClose={close} />}
      {dialog === 'sources' && <SourcesDialog onClose={close} />}
    </div>
  );
}
