// The one description of a chart: what it shows, and nothing of how it is drawn. It knows no theme
// and no size. Every text is plain, and none is read as markup.
import type { Grid } from '../data/table.ts';
import type { Sheet } from '../sheets/sheet.ts';

export type Chart = Curves | CellMap | Surface;

export type Range = [number, number];
export type Point = [x: number, y: number];
export type Values = (number | null)[];

export interface Words {
  title: string;
  /** A sentence on how to read it. */
  note?: string;
  /** Names the data and the model. */
  caption: string;
  /** Its numbers, where they are not just those that are drawn. */
  table?(): Sheet;
}

/**
 * A colour, by its part. A number is the n-th of a list of curves, however long. `along`, from 0
 * to 1, is for classes that have an order, such as age groups.
 */
export type Ink =
  number | { along: number } | 'text' | 'muted' | 'rule' | 'points' | 'higher' | 'lower';

export interface Axis {
  title: string;
  /**
   * `whole` is for ages and years. `rate` and `log` are logarithmic and take plain values: the
   * first has ticks such as 0.002, the second powers of ten. The default is `linear`.
   */
  kind?: 'linear' | 'whole' | 'percent' | 'rate' | 'log';
  /** In plain values, whatever the kind. By default it follows the series. */
  range?: Range;
  /** Keeps zero in view. */
  withZero?: boolean;
  /** Keeps the bands in view however flat that makes the curves, where they are the answer. */
  wholeBands?: boolean;
  /** For an x of classes, such as populations or age groups: the names of 0, 1, 2 and so on. */
  names?: string[];
}

export interface Series {
  name: string;
  x: number[];
  y: Values;
  /** `floor` marks values that a logarithmic axis cannot show. The default is `line`. */
  style?: 'line' | 'thin' | 'dashed' | 'dotted' | 'points' | 'hollow' | 'floor' | 'bars';
  /** By default, its place in the list. */
  colour?: Ink;
  /** An interval: a band around a line, and whiskers on points and bars. */
  lower?: Values;
  upper?: Values;
  /** Narrower bands within it, which make a fan. */
  inner?: { name: string; lower: Values; upper: Values }[];
  /** Each value holds over so wide a stretch around its x. A line then goes in steps. */
  widths?: number[];
  /** What each point stands for. The pointer reads them all; `written` shows those that fit. */
  labels?: string[];
  written?: boolean;
  /** Rounds the corners of a smooth curve that is known at few points. */
  rounded?: boolean;
  /** For a curve that may run wild: like a band, it widens the axis only so far. */
  mayLeave?: boolean;
  /** False keeps it out of the legend. */
  legend?: boolean;
}

/** A stretch of x that lies in an episode. */
export interface Span {
  from: number;
  to: number;
  label?: string;
}

/** Lines, points, bands and bars. */
export interface Curves extends Words {
  kind?: 'curves';
  x: Axis;
  y: Axis;
  series: Series[];
  /** Piles the bars at each x: those above zero upwards, the others downwards. */
  stacked?: boolean;
  /** Runs x down the page and y across, as a ranking wants. */
  sideways?: boolean;
  /** Shades the chart from this x on. */
  forecastFrom?: number;
  spans?: Span[];
  /** Dotted lines at an x. */
  marks?: { x: number; label?: string }[];
  /** By default there is one when several series have a place in it. */
  legend?: boolean;
  /** The pointer reads the nearest point alone, and not every series at its x. */
  readsNearest?: boolean;
}

/**
 * What a grid holds. `rate`, `effect` and `ratio` are logarithms, read as rates, per cent and
 * multiples; `improvement` is per cent, and good when positive; `number` is centred on zero, and
 * so is `gain`, which is good when positive.
 */
export type Unit = 'rate' | 'effect' | 'ratio' | 'improvement' | 'number' | 'gain';

export interface Colouring {
  unit: Unit;
  /** What the colours span. Values beyond it take the end colours. */
  range: Range;
  /** A few values dwarf the rest, so the colours crowd towards zero, where the rest then show. */
  peaked?: boolean;
  /** Maps of one quantity share the limits that a user sets. By default, those of one unit do. */
  quantity?: string;
  /** The range is the user's, and is not rounded. */
  held?: boolean;
}

export interface MapAxis {
  title: string;
  /** Where the cells begin, and the last one ends. */
  edges: number[];
  /** The part that is shown. */
  range: Range;
}

/** Cells under a pattern, through which their colours show. */
export interface MarkedCells {
  name: string;
  pattern: 'dots' | 'rising' | 'falling';
  outlines: Point[][];
}

export interface MapLine {
  look: 'guide' | 'episode';
  from: Point;
  to: Point;
  label?: string;
}

/** A name that points at a place: from above the map, or from the right. */
export interface MapName {
  text: string;
  at: Point;
  side: 'above' | 'upper right' | 'lower right';
}

/** A grid of coloured cells, such as a Lexis map. */
export interface CellMap extends Words {
  kind: 'map';
  x: MapAxis;
  y: MapAxis;
  /** A row for each y. */
  values: Grid;
  colouring: Colouring;
  table(): Sheet;
  marked: MarkedCells[];
  lines: MapLine[];
  /** Drawn as bars above the map. */
  spans: Span[];
  /** The most important first. A drawer writes those for which it has room. */
  names: MapName[];
  forecastFrom?: number;
  /** One unit is as long across as up. */
  equalScales?: boolean;
}

/** A grid as a landscape. */
export interface Surface extends Words {
  kind: 'surface';
  x: { title: string; values: number[] };
  y: { title: string; values: number[] };
  /** A row for each y. */
  values: Grid;
  colouring: Colouring;
  table(): Sheet;
  /** The columns from this one on are forecast. */
  knownColumns: number;
  flags: { text: string; row: number; column: number }[];
  /** What the pointer reads at a cell, in lines. */
  reading(row: number, column: number): string[];
  /** Where it is seen from, where the user has turned it. */
  eye?: { x: number; y: number; z: number };
}
