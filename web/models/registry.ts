import type * as z from 'zod';
import type { Descriptor, ModelSchema } from './descriptor.ts';
import { LIST } from './list.ts';

export type ModelSpec = z.infer<(typeof LIST)[number]['schema']>;
export type ModelKind = ModelSpec['kind'];
export type Model = Descriptor<ModelSchema, ModelSpec> & { kind: ModelKind };

export const MODELS = LIST.map((one) => ({ ...one, kind: one.schema.shape.kind.value }) as Model);
export const MODEL_KINDS = MODELS.map(({ kind }) => kind);

/** What a spec without a model means. */
export const DEFAULT_MODEL: ModelSpec = { kind: 'pspline' };

/** The descriptor of a spec's model. */
export function modelOf({ model = DEFAULT_MODEL }: { model?: { kind: ModelKind } }): Model {
  return MODELS[MODEL_KINDS.indexOf(model.kind)];
}

export function kindsThat(suit: (model: Model) => unknown): ModelKind[] {
  return MODELS.filter(suit).map(({ kind }) => kind);
}
