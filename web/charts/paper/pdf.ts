import { GState, jsPDF } from 'jspdf';
import { inputError } from '../../common/errors.ts';
import type { Point } from '../chart.ts';
import { channels } from '../theme.ts';
import type { Drawing, Paint, Shape, TextShape } from './drawing.ts';
import { base64 } from './png.ts';

const FONT = 'Arimo';

function rgb(colour: string): [number, number, number] {
  const [red, green, blue] = channels(colour);
  return [red, green, blue];
}

function trace(pdf: jsPDF, lines: Point[][], closed = false): void {
  for (const [first, ...rest] of lines.filter((line) => line.length > 0)) {
    pdf.moveTo(...first);
    for (const point of rest) pdf.lineTo(...point);
    if (closed) pdf.close();
  }
}

/** Paints the path that `outline` makes. */
function paint(
  pdf: jsPDF,
  { fill, stroke, width = 1, dash = [], opacity }: Paint,
  outline: () => void,
): void {
  if (opacity) pdf.setGState(new GState({ opacity, 'stroke-opacity': opacity }));
  if (fill) pdf.setFillColor(...rgb(fill));
  if (stroke) pdf.setDrawColor(...rgb(stroke)).setLineWidth(width);
  if (dash.length > 0) pdf.setLineDashPattern(dash, 0);
  outline();
  if (fill && stroke) pdf.fillStroke();
  else if (fill) pdf.fill();
  else pdf.stroke();
}

function write(pdf: jsPDF, { text, at: [x, y], align, upright, size, colour }: TextShape): void {
  const { metadata } = pdf.getFont();
  const lacking = [...text].find((one) => !metadata.characterToGlyph(one.codePointAt(0)));
  if (lacking) {
    throw inputError(
      `The PDF’s font has no letter “${lacking}”. Save the figure as SVG, or without the text that holds it.`,
    );
  }
  pdf.setFontSize(size).setTextColor(...rgb(colour));
  // jsPDF aligns along the page, and not along turned text.
  const lead = align * pdf.getTextWidth(text);
  if (upright) pdf.text(text, x, y + lead, { angle: 90 });
  else pdf.text(text, x - lead, y);
}

function draw(pdf: jsPDF, shape: Shape): void {
  pdf.saveGraphicsState();
  switch (shape.kind) {
    case 'text':
      write(pdf, shape);
      break;
    case 'lines':
      if (shape.round) pdf.setLineCap('round');
      if (shape.lines.some((line) => line.length > 0))
        paint(pdf, shape, () => trace(pdf, shape.lines, shape.closed));
      break;
    case 'circles':
      paint(pdf, shape, () => {
        for (const [x, y] of shape.centres) pdf.circle(x, y, shape.radius, null);
      });
      break;
    case 'picture': {
      const { left, top, right, bottom } = shape.box;
      pdf.addImage(shape.png, 'PNG', left, top, right - left, bottom - top, undefined, 'FAST');
      break;
    }
    case 'clipped':
      trace(pdf, shape.outlines, true);
      pdf.clip().discardPath();
      for (const inner of shape.shapes) draw(pdf, inner);
  }
  pdf.restoreGraphicsState();
}

/** One page of the figure's own size. `font` is Arimo's file: journals want the letters embedded. */
export function pdfOf(
  { title, width, height, shapes }: Drawing,
  font: Uint8Array,
): Uint8Array<ArrayBuffer> {
  const pdf = new jsPDF({
    unit: 'pt',
    format: [width, height],
    orientation: width > height ? 'landscape' : 'portrait',
    compress: true,
    putOnlyUsedFonts: true,
    floatPrecision: 3,
  });
  pdf.addFileToVFS(FONT, base64(font));
  pdf.addFont(FONT, FONT, 'normal');
  // jsPDF writes a title in Latin-1, and would garble any other.
  pdf.setProperties({
    title: title.replaceAll('–', '-').replace(/[^ -ÿ]/g, ''),
    creator: 'Lexiscope',
  });
  pdf.setFont(FONT).setLineJoin('round');
  pdf.setFillColor(255, 255, 255).rect(0, 0, width, height, 'F');
  for (const shape of shapes) draw(pdf, shape);
  return new Uint8Array(pdf.output('arraybuffer'));
}
