import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import * as z from 'zod';
import type { Result } from '../../engine/result.ts';
import { RESIDUAL_TYPES } from '../../engine/spec.ts';
import { modelOf } from '../../models/registry.ts';
import { residualLayer } from '../../plots/layers.ts';
import { SelectField } from '../controls/index.ts';
import { viewOption } from '../state/view.ts';
import type { FigureProps } from './figure/figure.tsx';
import { LexisFigure } from './maps/lexis-figure.tsx';
import { bind, optionsOf } from './options.ts';

const residualType = viewOption('residual', z.enum(RESIDUAL_TYPES).optional(), undefined);

/** The map of residuals, with the choice of their type where the model has several. */
export function ResidualFigure({
  result,
  controls,
  ...figure
}: { result: Result } & Omit<FigureProps, 'plot'>): JSX.Element {
  const type = residualType.value ?? result.spec.residuals;
  const layer = useMemo(() => residualLayer(result, type), [result, type]);
  const choice = modelOf(result.spec).gives.likelihood && (
    <SelectField
      label="Type of residual"
      help="Deviance, Pearson and Anscombe residuals are in units of Poisson noise; working residuals are relative errors."
      options={optionsOf(RESIDUAL_TYPES)}
      {...bind(residualType)}
      value={type}
    />
  );
  const all = (controls || choice) && (
    <>
      {controls}
      {choice}
    </>
  );
  return <LexisFigure {...figure} result={result} layer={layer} controls={all} />;
}
