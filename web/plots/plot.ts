import type { Data, Layout, LayoutAxis } from 'plotly.js';
import type { Sheet } from '../sheets/sheet.ts';
import type { PlotTheme } from './theme.ts';

/** A Plotly figure, with the words and numbers that go with it. The words are plain text. */
export interface Plot {
  title: string;
  /** A sentence on how to read it. */
  note?: string;
  /** Names the data and the model. */
  caption: string;
  data: Data[];
  layout: Partial<Layout>;
  /** Its numbers. They are gathered only when someone asks. */
  table(): Sheet;
}

/** Plotly reads tags, entities, $TeX$ and %{templates} in any label. This makes them inert. */
export function plainText(text: string): string {
  return text.replace(/[&<>$]|%(?=\{)/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function baseLayout(theme: PlotTheme): Partial<Layout> {
  return {
    font: { family: theme.font, size: 12, color: theme.muted },
    paper_bgcolor: theme.paper,
    plot_bgcolor: theme.paper,
    hoverlabel: {
      bgcolor: theme.paper,
      bordercolor: theme.rule,
      font: { family: theme.font, size: 12, color: theme.text },
      namelength: -1,
    },
  };
}

/** An axis of ages or years, which must show neither 2,000 nor 1999.5. */
export function wholeNumberTicks(span: number): Partial<LayoutAxis> {
  return { tickformat: 'd', hoverformat: '.2~f', ...(span < 12 && { dtick: span < 6 ? 1 : 2 }) };
}
