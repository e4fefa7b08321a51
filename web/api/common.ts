// What both entry points export beside their functions.
export type { Comparison } from '../analysis/compare/result.ts';
export type { ComparisonSpec } from '../analysis/compare/spec.ts';
export type { ExportedFile, ExportFormat, ExportOptions } from '../analysis/exports/formats.ts';
export { type Graduation, graduationOf } from '../analysis/graduation.ts';
export { annuityValue, type LifeTableRow } from '../analysis/life-table.ts';
export type { Curve, Point } from '../analysis/outlook/curves.ts';
export type { Outlook, OutlookRequest } from '../analysis/outlook/outlook.ts';
export type { Analysed } from '../analysis/with-findings.ts';
export { type ErrorKind, LexiscopeError } from '../common/errors.ts';
export type { PopulationEntry } from '../data/population.ts';
export type { SourceFile } from '../data/source.ts';
export type { Grid, Sex, Table } from '../data/table.ts';
export type { WantedSpec } from '../engine/new-spec.ts';
export type { Result } from '../engine/result.ts';
export type { ModelKind, ModelSpec, Spec } from '../engine/spec.ts';
export { lifeTable, type Rates } from './life-table.ts';
export type { Input } from './reading.ts';
export type * from './types.ts';
