// The files for a link that was made from someone's own data.
import { signal } from '@preact/signals';
import { listOf } from '../../common/wording.ts';
import { openWork } from '../state/data.ts';
import type { Link } from '../state/link.ts';
import { awaitedLink } from '../state/loaded.ts';
import { dismissErrors, notify } from '../state/notices.ts';
import { tryReading } from '../state/read-source.ts';
import { matchOf } from './link-needs.ts';
import { type Attempt, type FileSet, joined } from './pairing.ts';

/** The files that a link has been given, while it needs more. */
export const gathered = signal<Attempt | undefined>(undefined);

awaitedLink.subscribe(() => {
  gathered.value = undefined;
});

/** Opens the link that waits with the files gathered so far, whatever they lack. */
export async function openGathered(): Promise<void> {
  const [link, attempt] = [awaitedLink.peek(), gathered.peek()];
  if (!link || !attempt) return;
  const { lacking, spec: matched } = matchOf(link.spec ?? {}, attempt);
  dismissErrors();
  const source = { kind: 'files', files: attempt.files } as const;
  if ((await openWork({ ...link, source, spec: matched })) && lacking.length > 0) {
    notify(`This is not the analysis that the link was made from: it lacks ${listOf(lacking)}.`, {
      tone: 'warning',
      lasting: true,
    });
  }
}

/** A link takes its files in any order, and opens when it has them all. */
export async function gather(link: Link, given: FileSet): Promise<void> {
  const { files, choices } = joined(gathered.peek() ?? { files: [], choices: {} }, given);
  const first = await tryReading(files, { choices });
  const { lacking, spec: matched } = matchOf(link.spec ?? {}, { files, choices, reading: first });
  // A population is listed as soon as it has one file of a pair.
  let reading = first;
  const wanted =
    lacking.length > 0 ? [] : [matched.reference?.population, matched.select?.population];
  for (const population of wanted) {
    if (population && !reading.lacksPartner)
      reading = await tryReading(files, { choices, population });
  }
  if (awaitedLink.peek() !== link) return;
  gathered.value = { files, choices, reading };
  dismissErrors();
  if (lacking.length === 0 && reading.population) await openGathered();
}
