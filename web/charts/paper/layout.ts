// The drawer for files and the report. It needs no browser.
import type { Chart } from '../chart.ts';
import { GREY_THEME, THEMES } from '../theme.ts';
import { drawCurves } from './curves.ts';
import { type Drawing, Paper } from './drawing.ts';
import { drawMap, POINTS_PER_INCH } from './map.ts';
import { drawSurface } from './surface.ts';

const MILLIMETRES_PER_INCH = 25.4;

export interface PaperLayout {
  /** In millimetres. */
  width: number;
  /** In points. */
  typeSize: number;
  /** Of the cells of a map, and of a PNG. */
  dpi: number;
  /** With the title, the note, and the words on the data and the model. */
  caption: boolean;
  grey: boolean;
}

export function pointsOf(millimetres: number): number {
  return (millimetres * POINTS_PER_INCH) / MILLIMETRES_PER_INCH;
}

export function drawingOf(
  chart: Chart,
  { width, typeSize, dpi, caption, grey }: PaperLayout,
): Drawing {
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
