import type { JSX } from 'preact';
import type { Result } from '../../engine/result.ts';
import { valueSentence } from '../../findings/graduation.ts';
import { graduatedValues } from '../../measures/outlook/graduated-values.ts';
import { pool } from '../state/pool.ts';
import { interest } from './forecast/choices.ts';
import { Pending, useSideWork } from './side-work.tsx';

/** One period makes no curve over time, so its values are told instead. */
export function GraduatedValues({ result, age }: { result: Result; age: number }): JSX.Element {
  const request = { ages: [age], interest: interest.value };
  const work = useSideWork(
    async (signal) =>
      (await graduatedValues(pool, result, request, { signal })).map((curve) =>
        valueSentence(result, curve),
      ),
    [result, age, request.interest],
  );
  if (!work.value) return <Pending work={work} label="Valuing" />;
  return (
    <div role="status" aria-busy={!work.isCurrent}>
      {work.value.map((sentence) => (
        <p key={sentence} class="view-answer">
          {sentence}
        </p>
      ))}
    </div>
  );
}
