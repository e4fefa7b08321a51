import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { listOf, shortListOf } from '../../common/wording.ts';
import type { Spec } from '../../engine/spec.ts';
import { modelOf } from '../../models/registry.ts';
import { Button, Icon, Notice } from '../controls/index.ts';
import { pickData } from '../data/gather.ts';
import { offerFiles } from '../data/intake.ts';
import { gathered, openGathered } from '../data/link-intake.ts';
import { matchOf } from '../data/link-needs.ts';
import type { Source } from '../state/read-source.ts';
import { spec } from '../state/spec.ts';
import { lastVisitsFiles } from './session.ts';

function describe({ select = {}, model, reference }: Spec): string {
  const { population, sex, ages, years } = select;
  const parts = [population, sex, ages && `ages ${ages.join('–')}`, years?.join('–')];
  const against = reference?.population && `against ${reference.population}`;
  return [...parts, modelOf({ model }).label, against].filter(Boolean).join(' · ');
}

function Gathered(): JSX.Element | null {
  const attempt = gathered.value;
  if (!attempt) return null;
  const { files, reading } = attempt;
  const { lacking } = matchOf(spec.value, attempt);
  const startAgain = (): void => {
    gathered.value = undefined;
  };
  const actions = (
    <>
      {reading.population && (
        <Button small onClick={openGathered}>
          Open with these files only
        </Button>
      )}
      <Button small onClick={startAgain}>
        Start again
      </Button>
    </>
  );
  return (
    <Notice tone="warning" actions={actions}>
      So far it has {shortListOf(files.map(({ name }) => name))}.{' '}
      {lacking.length > 0 ? `It still needs ${listOf(lacking)}.` : reading.error?.message}
    </Notice>
  );
}

/** Stands in for the plots when a link was made from someone's own files. */
export function FilesWanted(): JSX.Element {
  const [kept, setKept] = useState<Source>();
  useEffect(() => void lastVisitsFiles().then(setKept), []);
  return (
    <section class="placeholder files-wanted keep-in-embed">
      <Icon name="upload" size={36} />
      <h1 class="page-title">This link needs its data files</h1>
      <p>
        A link holds the settings and the view, never the data. Drop the same files on this page, or
        choose them, and the analysis will be fitted again.
      </p>
      <p class="badge">{describe(spec.value)}</p>
      <Gathered />
      <div class="cluster">
        <Button variant="primary" onClick={() => pickData()}>
          Choose the files
        </Button>
        {kept?.kind === 'files' && (
          <Button onClick={() => offerFiles(kept.files)}>Use the files of my last visit</Button>
        )}
      </div>
    </section>
  );
}
