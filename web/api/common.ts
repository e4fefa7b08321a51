// What both entry points export beside their functions.

export { type ErrorKind, LexiscopeError } from '../common/errors.ts';
export type { Comparison } from '../compare/result.ts';
export type { ComparisonSpec } from '../compare/spec.ts';
export type { PopulationEntry } from '../data/population.ts';
export type { SourceFile } from '../data/source.ts';
export type { Grid, Sex, Table } from '../data/table.ts';
export type { WantedSpec } from '../engine/defaults.ts';
export type { Excess } from '../engine/excess/types.ts';
export type { Result } from '../engine/result.ts';
export type { ModelKind, ModelSpec, Spec } from '../engine/spec.ts';
export type { ExportedFile, ExportFormat, ExportOptions } from '../exports/formats.ts';
export type { ExplainedExcess } from '../findings/excess.ts';
export type { Analysed } from '../findings/with-findings.ts';
export { type AgesAtDeath, agesAtDeath } from '../life/ages-at-death.ts';
export { annuityValue, type LifeTableRow } from '../life/life-table.ts';
export type { GapResult, WantedGap } from '../measures/gap/explain.ts';
export { type Graduation, graduationOf } from '../measures/graduation.ts';
export type { Curve, Point } from '../measures/outlook/curves.ts';
export type { Outlook, OutlookRequest } from '../measures/outlook/outlook.ts';
export type { RegionsSpec } from '../measures/regions/spec.ts';
export type { Regions } from '../measures/regions/types.ts';
export { excessCsv } from '../sheets/excess.ts';
export { regionsCsv } from '../sheets/regions.ts';
export { lifeTable, type Rates } from './life-table.ts';
export type { Input } from './reading.ts';
export type * from './types.ts';
