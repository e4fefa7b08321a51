import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Digest } from '../../atlas/digest.ts';
import { type Life, livesOf } from '../../atlas/life.ts';
import {
  ATLAS_TABLE_NAMES,
  ATLAS_TABLES,
  type AtlasTableName,
  atlasCsv,
  atlasFileName,
} from '../../atlas/tables.ts';
import { download, Menu } from '../controls/index.ts';
import { reportError } from '../state/notices.ts';
import { pool } from '../state/pool.ts';
import { horizon, sharesTrend } from './choices.ts';
import { chosenYears } from './episodes.tsx';
import { chosenOf } from './life.tsx';
import { digests, failures } from './run.ts';

/** Every table's, as the page forecasts it: the chosen ones together, if they share a trend. */
async function livesAsShown(all: Digest[]): Promise<Life[]> {
  const group = sharesTrend.value ? chosenOf(all) : [];
  const others = all.filter((digest) => !group.includes(digest));
  const to = horizon.value;
  const lives = [
    ...(await livesOf(pool, group, { to, shared: true })),
    ...(await livesOf(pool, others, { to })),
  ];
  return lives.sort((a, b) => all.indexOf(a.digest) - all.indexOf(b.digest));
}

async function save(name: AtlasTableName): Promise<void> {
  const all = digests.value;
  const pieces = await atlasCsv(name, {
    digests: all,
    failures: failures.value,
    chosen: chosenYears(all),
    lives: () => livesAsShown(all),
  });
  download(atlasFileName(name), new Blob(pieces, { type: 'text/csv' }));
}

export function AtlasExports(): JSX.Element {
  const [isBusy, setBusy] = useState(false);
  const items = ATLAS_TABLE_NAMES.map((name) => ({
    label: ATLAS_TABLES[name].label,
    hint: ATLAS_TABLES[name].description,
    disabled: isBusy,
    onSelect(): void {
      setBusy(true);
      save(name)
        .catch(reportError)
        .finally(() => setBusy(false));
    },
  }));
  return <Menu icon="download" label={isBusy ? 'Exporting…' : 'Export'} items={items} />;
}
