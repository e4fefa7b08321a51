// What `analyse --all` adds to each table's result: the atlas's answers, and its tables.
import { join } from 'node:path';
import { episodeAnswer, paceAnswer } from '../atlas/answers.ts';
import { atlasRefusal, type Digest, digestOf } from '../atlas/digest.ts';
import { sharedEpisodes, widestEpisode } from '../atlas/excess.ts';
import { type Life, lifeOf } from '../atlas/life.ts';
import { ATLAS_TABLE_NAMES, atlasCsv, atlasFileName } from '../atlas/tables.ts';
import { capitalised } from '../common/format.ts';
import { groupBy } from '../data/collections.ts';
import { analysisOf } from '../engine/unflatten.ts';
import { SEX_LABELS } from '../results/labels.ts';
import type { Gatherer } from './fit-all.ts';
import { printable, wrapped } from './output.ts';
import type { Session } from './session.ts';
import { writeOutput } from './write.ts';

/** Each sex is compared among its own. */
function answersOf(digests: Digest[]): string[] {
  return [...groupBy(digests, ({ frame }) => frame.sex)].flatMap(([sex, group]) => {
    if (group.length < 2) return [];
    const widest = widestEpisode(sharedEpisodes(group));
    const answers = [widest && episodeAnswer(group, widest.years), paceAnswer(group)];
    const text = answers.filter(Boolean).join(' ');
    return text
      ? `\n${wrapped(printable(sex ? `${capitalised(SEX_LABELS[sex])}: ${text}` : text))}\n`
      : [];
  });
}

/** A table that has no place in the atlas leaves the reason. */
export function atlasGatherer({ pool, signal }: Session, paths?: number): Gatherer<Life | string> {
  return {
    async keep({ entry }, result, hasFolder) {
      const refusal = atlasRefusal(result);
      if (refusal) return refusal;
      const digest = digestOf(entry.id, analysisOf(result));
      return hasFolder ? lifeOf(pool, digest, result, { signal, paths }) : { digest, curves: [] };
    },
    async finish(tables, folder) {
      const lives = tables.flatMap(({ kept }) => (typeof kept === 'object' ? kept : []));
      const digests = lives.map(({ digest }) => digest);
      const failures = tables.flatMap(({ source: { entry, sex }, kept, failure }) => {
        const problem = typeof kept === 'string' ? kept : failure?.message;
        return problem ? { ...entry, sex, problem } : [];
      });
      const answers = answersOf(digests).join('');
      if (folder === undefined) return answers;
      for (const name of ATLAS_TABLE_NAMES) {
        const pieces = await atlasCsv(name, { digests, failures, lives: async () => lives });
        await writeOutput(pieces.join(''), join(folder, atlasFileName(name)));
      }
      return `${answers}\nWrote the atlas's tables to ${join(folder, 'atlas-*.csv')}\n`;
    },
  };
}
