// Other forecasts of the same table, to lay over the chosen one.
import { withForecastBy, withModel } from '../../editing/changes.ts';
import { FORECAST_MODELS, newForecastMethod, newModel } from '../../engine/defaults.ts';
import { forecastMethodOf, unmetNeed } from '../../engine/prepare.ts';
import type { Result } from '../../engine/result.ts';
import type { ModelKind, ModelSpec, Spec } from '../../engine/spec.ts';
import { FORECASTS, type ForecastName } from '../../forecasts/list.ts';
import { MODELS, modelOf } from '../../models/registry.ts';

export interface Rival {
  /** Links hold it. */
  id: string;
  label: string;
  spec: Spec;
}

/** Ridge model (trend) */
export function forecastLabel(spec: Spec): string {
  const method = forecastMethodOf(spec);
  const { label } = modelOf(spec);
  if (spec.reference) return 'Following the reference';
  return method ? `${label} (${FORECASTS[method].label.toLowerCase()})` : label;
}

function idOf(kind: ModelKind, method?: ForecastName): string {
  return `${kind}:${method}`;
}

/** A P-spline and a shock model share some choices. Each searches for its own lambdas. */
function counterpart(kind: ModelKind, asked: ModelSpec | undefined): ModelSpec {
  if (asked?.kind === kind) return asked;
  const isOfPair = asked?.kind === FORECAST_MODELS.plain || asked?.kind === FORECAST_MODELS.robust;
  if (kind !== FORECAST_MODELS.plain && kind !== FORECAST_MODELS.robust) return newModel(kind);
  if (!isOfPair) return { kind };
  const { basis, criterion, overdispersion, covariance, infant } = asked;
  return {
    kind,
    basis: { age: basis?.age, year: basis?.year },
    ...{ criterion, overdispersion, covariance, infant },
  };
}

/** The papers' two forecasts, by the penalty. The spec's own model takes the part that it can. */
function paperKinds(asked: Spec): ModelKind[] {
  const { kind, gives } = modelOf(asked);
  const isRobust = gives.period && gives.forecasts.includes('penalty');
  return [FORECAST_MODELS.plain, isRobust ? kind : FORECAST_MODELS.robust];
}

/** What can be laid over the forecast that `asked` describes, on the table of `result`. */
export function rivalsOf(result: Result, { reference, ...asked }: Spec): Rival[] {
  const own = modelOf(asked);
  const withOwnMethod = MODELS.filter(
    ({ gives, firstAge = 0 }) => !gives.forecasts.includes('trend') && result.ages[0] >= firstAge,
  );
  const choices: [ModelKind, ForecastName | undefined][] = [
    [own.kind, newForecastMethod(asked)],
    [FORECAST_MODELS.usual, 'trend'],
    ...withOwnMethod.map(({ kind }): [ModelKind, ForecastName | undefined] => [
      kind,
      newForecastMethod({ model: { kind } }),
    ]),
    ...paperKinds(asked).map((kind): [ModelKind, ForecastName] => [kind, 'penalty']),
  ];
  const rivals = choices.flatMap(([kind, method]) => {
    const suitsLayout = result.layout === 'period' || method === 'penalty';
    if (!method || !suitsLayout || unmetNeed(modelOf({ model: { kind } }), result)) return [];
    const model = counterpart(kind, asked.model);
    const spec = withForecastBy({ ...withModel(asked, kind), model }, method);
    return { id: idOf(kind, method), label: forecastLabel(spec), spec };
  });
  const byId = new Map(rivals.map((rival) => [rival.id, rival]));
  // The rivals of a fit against a reference are the table's forecasts on its own.
  if (!reference) byId.delete(idOf(own.kind, forecastMethodOf(asked)));
  return [...byId.values()];
}

/** The ids of the papers' two forecasts, if the spec's model is one that forecasts as they do. */
export function paperRivals(spec: Spec): string[] {
  if (!modelOf(spec).gives.forecasts.includes('penalty')) return [];
  return paperKinds(spec).map((kind) => idOf(kind, 'penalty'));
}
