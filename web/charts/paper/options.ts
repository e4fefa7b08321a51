// What a user chooses about a figure in a file.
import * as z from 'zod';
import { inputError } from '../../common/errors.ts';

export const IMAGE_TYPES = { svg: 'image/svg+xml', pdf: 'application/pdf', png: 'image/png' };
export type ImageFormat = keyof typeof IMAGE_TYPES;

/** In millimetres: widths that most journals take. */
export const COLUMNS = { 'one-column': 85, 'two-columns': 175 };
export const BOUNDS = {
  width: { min: 40, max: 500 },
  typeSize: { min: 5, max: 24 },
  dpi: { min: 300, max: 1200 },
};
export const POINTS_PER_INCH = 72;
const MILLIMETRES_PER_INCH = 25.4;
/** In type sizes. A narrower figure would be all labels. */
const LEAST_WIDTH = 20;
/** Across. Browsers refuse much larger canvases. */
const MOST_PIXELS = 8500;

const within = ({ min, max }: { min: number; max: number }): z.ZodNumber =>
  z.number().min(min).max(max);

export const layoutSchema = z.object({
  /** In millimetres. */
  width: within(BOUNDS.width),
  /** In points. */
  typeSize: within(BOUNDS.typeSize),
  /** Of a PNG, and of the cells of a map. */
  dpi: within(BOUNDS.dpi),
  /** With the title, the note, and the words on the data and the model. */
  caption: z.boolean(),
  grey: z.boolean(),
});

export type PaperLayout = z.infer<typeof layoutSchema>;

export const USUAL_LAYOUT: PaperLayout = {
  width: COLUMNS['two-columns'],
  typeSize: 8,
  dpi: 300,
  caption: true,
  grey: false,
};

export function pointsOf(millimetres: number): number {
  return (millimetres * POINTS_PER_INCH) / MILLIMETRES_PER_INCH;
}

export function pixelsOf(points: number, dpi: number): number {
  return Math.ceil((points * dpi) / POINTS_PER_INCH);
}

/** Refuses choices that do not go together. */
export function checkLayout({ width, typeSize, dpi }: PaperLayout): void {
  if (pointsOf(width) < LEAST_WIDTH * typeSize) {
    const least = Math.ceil((LEAST_WIDTH * typeSize) / pointsOf(1));
    throw inputError(
      `Type of ${typeSize} points leaves no room for a figure ${width} mm wide. Choose smaller type, or at least ${least} mm.`,
    );
  }
  if (pixelsOf(pointsOf(width), dpi) > MOST_PIXELS) {
    const most = Math.floor((MOST_PIXELS * MILLIMETRES_PER_INCH) / width);
    throw inputError(`A figure ${width} mm wide can have at most ${most} dpi. Choose fewer.`);
  }
}
