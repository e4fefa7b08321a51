// Whether the files given so far are those that a link was made from.
import type { FileChoices } from '../../data/choices.ts';
import { type PopulationEntry, UNNAMED } from '../../data/population.ts';
import { namesFile } from '../../data/source.ts';
import { populationKey } from '../../data/text/hmd-codes.ts';
import type { Spec } from '../../engine/spec.ts';
import { pruned } from '../state/paths.ts';
import type { Attempt } from './pairing.ts';
import { fileOfKey } from './recognising.ts';

export interface Match {
  /** What the link needs and the files lack, each as a phrase. */
  lacking: string[];
  /** The link's spec, with what the files do hold in its place. */
  spec: Spec;
}

function missingFiles(choices: FileChoices, { files }: Attempt): string[] {
  const needed = Object.keys(choices).filter((key) => choices[key].role !== 'ignore');
  return [...new Set(needed.map(fileOfKey))].filter(
    (name) => !files.some((file) => namesFile(name, file.name) || name.startsWith(`${file.name}/`)),
  );
}

export function matchOf(spec: Spec, attempt: Attempt): Match {
  const { populations } = attempt.reading;
  const [ownId, otherId] = [spec.select?.population, spec.reference?.population];
  const find = (wanted: string): PopulationEntry | undefined =>
    populations.find(({ id, name }) =>
      [id, name].map(populationKey).includes(populationKey(wanted)),
    );
  const isPair = otherId !== undefined && otherId !== ownId;
  const other = isPair ? find(otherId) : undefined;
  const rest = populations.filter((one) => one !== other);
  // A file that names no population is whichever the link says, but never two at once.
  const isUnnamed = rest.length === 1 && rest[0].name === UNNAMED;
  const own = ownId === undefined || isUnnamed ? rest[0] : find(ownId);
  const shown = own ?? rest[0] ?? other;
  const spare = populations.filter((one) => one !== shown);
  const reference =
    spare.find((one) => one === other) ?? (spare.length === 1 ? spare[0] : undefined);
  // Beside another, a table that names no population may have been called anything.
  const isEither = populations.length === 1 && isUnnamed && !attempt.choices[attempt.files[0].name];
  const second = isEither
    ? `the other population’s files: it fits ${ownId} against its reference, ${otherId}`
    : `the files of its reference, ${otherId}`;
  return {
    lacking: [
      ...(own ? [] : [`the files of ${ownId ?? 'its own population'}`]),
      ...(isPair && !other ? [second] : []),
      ...missingFiles(spec.files ?? {}, attempt).map((name) => `${name}, which it corrects`),
    ],
    spec: pruned({
      ...spec,
      files: attempt.choices,
      select: { ...spec.select, population: populations.length > 1 ? shown?.id : own && ownId },
      ...(isPair && { reference: reference && { ...spec.reference, population: reference.id } }),
    }),
  };
}
