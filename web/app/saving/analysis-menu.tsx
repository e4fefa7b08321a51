import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { fileStem } from '../../results/labels.ts';
import { Button, Dialog, download, Menu } from '../controls/index.ts';
import { pickData } from '../data/gather.ts';
import { ANALYSIS_EXTENSION, writeAnalysis } from '../state/analysis-file.ts';
import { population } from '../state/data.ts';
import { reportError } from '../state/notices.ts';
import { work } from '../state/work.ts';
import { forgetWork } from './session.ts';

async function saveAnalysis(): Promise<void> {
  if (!work.value) return;
  const text = await writeAnalysis(work.value);
  // Under a JSON media type, some browsers would add ".json" to the name.
  const file = new Blob([text], { type: 'application/octet-stream' });
  download(fileStem(population.value?.name ?? '') + ANALYSIS_EXTENSION, file);
}

function ForgetDialog({ onClose }: { onClose(): void }): JSX.Element {
  const forget = (): void => {
    onClose();
    void forgetWork();
  };
  return (
    <Dialog title="Forget your work?" onClose={onClose}>
      <p>
        This browser keeps your files and settings so that a reload brings them back. Forgetting
        removes them and opens the first example. Files on your disk are not touched.
      </p>
      <div class="cluster">
        <Button variant="primary" icon="trash" onClick={forget}>
          Forget
        </Button>
        <Button onClick={onClose}>Keep</Button>
      </div>
    </Dialog>
  );
}

export function AnalysisMenu(): JSX.Element {
  const [forgetting, setForgetting] = useState(false);
  const items = [
    {
      label: 'Save analysis',
      hint: 'The data, settings and view, in one file',
      disabled: !population.value,
      onSelect: () => void saveAnalysis().catch(reportError),
    },
    {
      label: 'Open analysis…',
      hint: `A saved ${ANALYSIS_EXTENSION} file`,
      onSelect: () => pickData(),
    },
    {
      label: 'Forget my work…',
      hint: 'Remove what this browser has kept',
      onSelect: () => setForgetting(true),
    },
  ];
  return (
    <>
      <Menu label="Analysis" icon="folder" variant="ghost" items={items} />
      {forgetting && <ForgetDialog onClose={() => setForgetting(false)} />}
    </>
  );
}
