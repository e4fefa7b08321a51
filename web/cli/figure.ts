// --figure and its companions, for any command whose answer has a list in plots/named.ts.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { withLimits } from '../charts/limits.ts';
import { imageOf } from '../charts/paper/file.ts';
import {
  BOUNDS,
  COLUMNS,
  checkLayout,
  IMAGE_TYPES,
  type ImageFormat,
  type PaperLayout,
  USUAL_LAYOUT,
} from '../charts/paper/options.ts';
import { inputError } from '../common/errors.ts';
import type { FigureChoice } from '../plots/chosen.ts';
import { type FigureList, figureNamed } from '../plots/named.ts';
import { number, wholeNumber } from './flag-values.ts';
import { columns } from './output.ts';
import { nodePress } from './press.ts';

export const IMAGE_FORMATS = Object.keys(IMAGE_TYPES) as ImageFormat[];

export interface FigureFlags extends Partial<PaperLayout> {
  figure?: string;
  limits?: number[];
  out?: string;
}

export function isImage(format: string): format is ImageFormat {
  return format in IMAGE_TYPES;
}

function within(
  { min, max }: { min: number; max: number },
  unit: string,
): (text: string) => number {
  return (text) => {
    if (Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give ${min} to ${max} ${unit}.`);
  };
}

function width(text: string): number {
  const preset = Object.entries(COLUMNS).find(([name]) => name === text);
  const unit = `millimetres, or ${Object.keys(COLUMNS).join(' or ')}`;
  return preset?.[1] ?? within(BOUNDS.width, unit)(text.replace(/\s*mm$/, ''));
}

export function withFigureFlags<Subject>(command: Command, list: FigureList<Subject>): Command {
  const names = Object.keys(list);
  const name = (text: string): string => {
    if (names.includes(text)) return text;
    throw new InvalidArgumentError(`Choose one of ${names.join(', ')}.`);
  };
  const presets = Object.entries(COLUMNS).map(([preset, size]) => `${preset} (${size})`);
  const options = [
    new Option(
      '--figure <name>',
      `the one to write as svg, pdf or png (default: ${names[0]})`,
    ).argParser(name),
    new Option('--width <mm>', `or ${presets.join(' or ')}, which is the default`).argParser(width),
    new Option('--type-size <points>', `(default: ${USUAL_LAYOUT.typeSize})`).argParser(
      within(BOUNDS.typeSize, 'points'),
    ),
    new Option(
      '--dpi <count>',
      `of a PNG and of a map's cells (default: ${USUAL_LAYOUT.dpi})`,
    ).argParser(wholeNumber(BOUNDS.dpi.min, BOUNDS.dpi.max)),
    new Option('--no-caption', 'leave out the title, the note and the credit'),
    new Option('--grey', 'use no colour'),
    new Option(
      '--limits <values>',
      "of a map's colours: 0.0001:1 for rates, 50 for +50%",
    ).argParser((text) => text.split(/[:,]/).map(number)),
  ];
  for (const option of options) command.addOption(option.helpGroup('Figures:'));
  const rows = Object.entries(list).map(([one, [shows]]) => [one, shows]);
  return command.addHelpText('after', `\nThe names of the figures:\n${columns(rows, 2)}`);
}

function layoutOf(flags: FigureFlags): PaperLayout {
  const {
    width = USUAL_LAYOUT.width,
    typeSize = USUAL_LAYOUT.typeSize,
    dpi = USUAL_LAYOUT.dpi,
  } = flags;
  return { width, typeSize, dpi, caption: flags.caption ?? true, grey: flags.grey ?? false };
}

/** Refuses a figure that cannot be written, before any work is done for it. */
export function checkFigure(format: string, flags: FigureFlags): void {
  const { figure, width, typeSize, dpi, grey, limits, out = '-' } = flags;
  if (isImage(format)) {
    checkLayout(layoutOf(flags));
    if (format !== 'svg' && out === '-' && process.stdout.isTTY)
      throw inputError(
        `A ${format.toUpperCase()} cannot be shown on a terminal. Name a file with --out.`,
      );
  } else if (figure ?? width ?? typeSize ?? dpi ?? grey ?? limits) {
    throw inputError(
      'A figure is written as svg, pdf or png. Add --format, or name one such file with --out.',
    );
  }
}

export async function figureFile<Subject>(
  list: FigureList<Subject>,
  subject: Subject,
  format: ImageFormat,
  flags: FigureFlags,
  choice: FigureChoice,
): Promise<string | Uint8Array> {
  const chart = await figureNamed(list, flags.figure ?? Object.keys(list)[0], subject, choice);
  const limited = flags.limits ? withLimits(chart, flags.limits) : chart;
  return imageOf(limited, format, layoutOf(flags), nodePress);
}
