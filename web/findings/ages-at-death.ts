import { fixed } from '../common/format.ts';
import { listOf } from '../common/wording.ts';
import { agesAtDeath } from '../life/ages-at-death.ts';
import type { LifeTableRow } from '../life/life-table.ts';

export function agesAtDeathSentence(rows: LifeTableRow[]): string {
  const { lifeDisparity, medianAge, modalAge } = agesAtDeath(rows);
  const parts = [
    `Life disparity, the mean life that remains at death, is ${fixed(lifeDisparity, 1)} years`,
    ...(medianAge === null ? [] : [`the median age at death is ${fixed(medianAge, 1)}`]),
    ...(modalAge === null ? [] : [`the modal age is ${fixed(modalAge, 1)}`]),
  ];
  return `${listOf(parts)}.`;
}
