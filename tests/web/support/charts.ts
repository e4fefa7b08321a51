import { numbersOf } from '../../../web/charts/numbers.ts';
import { plotlyFigure } from '../../../web/charts/plotly/figure.ts';
import { THEMES } from '../../../web/charts/theme.ts';

/** A chart with what the page's drawer makes of it, and its numbers. */
export function onPage(chart, width = 600) {
  const figure = plotlyFigure(chart, THEMES.light, { width, height: 400 });
  return { ...chart, ...figure, table: () => numbersOf(chart) };
}
