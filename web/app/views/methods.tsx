import type { JSX } from 'preact';
import type { Result } from '../../engine/result.ts';
import { CopyField, Disclosure } from '../controls/index.ts';
import { Pending, useSideWork } from './side-work.tsx';

export function Methods({ result, source }: { result: Result; source?: string }): JSX.Element {
  const work = useSideWork(
    async () => (await import('../../report/methods.ts')).methodsOf(result, { source }),
    [result, source],
  );
  return (
    <Disclosure summary="Methods and references, to paste into a paper">
      {work.value ? (
        <>
          <CopyField label="Methods" rows={9} text={work.value.paragraph} />
          <CopyField label="BibTeX" rows={5} text={work.value.bibtex} />
        </>
      ) : (
        <Pending work={work} label="Writing the methods" />
      )}
    </Disclosure>
  );
}
