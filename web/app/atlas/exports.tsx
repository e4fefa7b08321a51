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
import { reportOf } from '../../common/errors.ts';
import { shortListOf } from '../../common/wording.ts';
import { populationLabel } from '../../results/labels.ts';
import { download, Menu } from '../controls/index.ts';
import { notify, reportError } from '../state/notices.ts';
import { pool } from '../state/pool.ts';
import { horizon, sharesTrend } from './choices.ts';
import { chosenYears } from './episodes.tsx';
import { chosenOf } from './life.tsx';
import { chosenPaceYears } from './paces.tsx';
import { digests, entries, failures } from './run.ts';

/** Every table's, as the page forecasts it: the chosen ones together, if they share a trend. */
async function livesAsShown(all: Digest[]): Promise<Life[]> {
  const group = sharesTrend.value ? chosenOf(all) : [];
  const others = all.filter((digest) => !group.includes(digest));
  const to = horizon.value;
  const lives = await livesOf(pool, group, { to, shared: true });
  const problems: string[] = [];
  // One table that cannot be forecast must not hold back the others.
  for (const digest of others) {
    await livesOf(pool, [digest], { to }).then(
      (own) => lives.push(...own),
      (error) => problems.push(reportOf(error).message),
    );
  }
  if (problems.length > 0)
    notify(`Left out of the file. ${problems.join(' ')}`, { tone: 'warning', lasting: true });
  return lives.sort((a, b) => all.indexOf(a.digest) - all.indexOf(b.digest));
}

async function save(name: AtlasTableName): Promise<void> {
  const all = digests.value;
  const unfitted = entries.value.filter(({ outcome }) => !outcome);
  const pieces = await atlasCsv(name, {
    pool,
    digests: all,
    failures: [
      ...failures.value,
      ...unfitted.map((entry) => ({
        ...entry,
        problem: 'Not fitted: the atlas had not finished.',
      })),
    ],
    paceYears: chosenPaceYears(all),
    chosen: chosenYears(all),
    lives: () => livesAsShown(all),
  });
  download(atlasFileName(name), new Blob(pieces, { type: 'text/csv' }));
  if (unfitted.length === 0) return;
  const names = shortListOf(
    unfitted.map(({ name, sex }) => populationLabel({ population: name, sex })),
  );
  notify(`The file has no figures for the tables that are not fitted yet: ${names}.`, {
    tone: 'warning',
    lasting: true,
  });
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
