import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Spec } from '../../engine/spec.ts';
import { modelOf } from '../../models/registry.ts';
import { Button, Icon } from '../controls/index.ts';
import { pickData } from '../data/gather.ts';
import { openSource } from '../state/data.ts';
import type { Source } from '../state/read-source.ts';
import { spec } from '../state/spec.ts';
import { lastVisitsFiles } from './session.ts';

function describe({ select = {}, model }: Spec): string {
  const { population, sex, ages, years } = select;
  const parts = [population, sex, ages && `ages ${ages.join('–')}`, years?.join('–')];
  return [...parts, modelOf({ model }).label].filter(Boolean).join(' · ');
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
      <div class="cluster">
        <Button variant="primary" onClick={() => pickData()}>
          Choose the files
        </Button>
        {kept && <Button onClick={() => openSource(kept)}>Use the files of my last visit</Button>}
      </div>
    </section>
  );
}
