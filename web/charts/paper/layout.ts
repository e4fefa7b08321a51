// The drawer for files and the report. It needs no browser.
import type { Chart } from '../chart.ts';
import { GREY_THEME, THEMES } from '../theme.ts';
import { drawCurves } from './curves.ts';
import { type Drawing, Paper } from './drawing.ts';
import { drawMap } from './map.ts';
import { checkLayout, type PaperLayout, pointsOf } from './options.ts';
import { drawSurface } from './surface.ts';

export function drawingOf(chart: Chart, layout: PaperLayout): Drawing {
  checkLayout(layout);
  const { width, typeSize, dpi, caption, grey } = layout;
  const paper = new Paper(pointsOf(width), typeSize, grey ? GREY_THEME : THEMES.light);
  const { em, theme } = paper;
  if (caption) {
    paper.paragraph(chart.title, { size: 1.2 * em });
    paper.paragraph(chart.note ?? '', { colour: theme.muted });
    paper.filled += em / 2;
  }
  // A narrow figure is nearly square, and a wide one a landscape.
  const height = 0.3 * paper.width + 7 * em;
  if (chart.kind === 'map') drawMap(paper, chart, height, dpi);
  else if (chart.kind === 'surface') drawSurface(paper, chart);
  else drawCurves(paper, chart, height);
  if (caption) {
    paper.filled += em / 2;
    paper.paragraph(`${chart.caption} Made with Lexiscope.`, { colour: theme.muted });
  }
  return {
    title: chart.title,
    width: paper.width,
    height: paper.filled + em / 5,
    shapes: paper.shapes,
  };
}
