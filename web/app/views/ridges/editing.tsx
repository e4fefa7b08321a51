import type { JSX } from 'preact';
import { withLines } from '../../../editing/exclusions.ts';
import type { Result } from '../../../engine/result.ts';
import type { RidgeKind } from '../../../measures/ridges.ts';
import { modelOf } from '../../../models/registry.ts';
import { lineRange, linesThrough } from '../../../results/cells.ts';
import { Button, NumberField } from '../../controls/index.ts';
import { valueAt } from '../../state/paths.ts';
import { setSpecValue, spec } from '../../state/spec.ts';
import { pinnedCell } from '../maps/linked.ts';

/** The lines that may get a ridge; undefined for models that choose their own. */
export function listedLines(result: Result, kind: RidgeKind): number[] | undefined {
  const model = modelOf(result.spec);
  if (!model.gives.listedRidges || model !== modelOf(spec.value)) return undefined;
  // The spec that is asked for comes first, as it may be a few clicks ahead of the fit.
  const listed = [spec.value, result.spec]
    .map((one) => valueAt(one, ['model', `${kind}s`]))
    .find(Array.isArray);
  if (listed) return listed;
  const [first, last] = lineRange(result, kind === 'period' ? 'year' : 'cohort');
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** The tuned parameters are held, so that the new fit is quick and differs by this ridge alone. */
export function setRidge(result: Result, kind: RidgeKind, line: number, present: boolean): void {
  const other = kind === 'period' ? 'cohort' : 'period';
  setSpecValue(['model'], {
    ...result.spec.model,
    [`${other}s`]: listedLines(result, other),
    [`${kind}s`]: withLines(listedLines(result, kind), [line], present),
  });
}

/** Adds a ridge for any line, or adds or removes that of the cell chosen on the map. */
export function RidgeEditor({
  result,
  kind,
}: {
  result: Result;
  kind: RidgeKind;
}): JSX.Element | null {
  const listed = listedLines(result, kind);
  if (!listed) return null;
  const noun = kind === 'period' ? 'year' : 'cohort';
  const [min, max] = lineRange(result, noun);
  const chosen = linesThrough(result, pinnedCell(result))[noun];
  const isListed = listed.includes(chosen);
  return (
    <div class="toolbar">
      <NumberField
        key={listed.join()}
        label={`Add a ${noun}`}
        help={`Gives this ${noun} a ridge and fits again, with the tuned parameters held.`}
        placeholder={`${min}–${max}`}
        integer
        {...{ min, max }}
        onChange={(line) => line !== undefined && setRidge(result, kind, line, true)}
      />
      <Button onClick={() => setRidge(result, kind, chosen, !isListed)}>
        {isListed ? 'Remove' : 'Add'} the chosen {noun}, {chosen}
      </Button>
    </div>
  );
}
