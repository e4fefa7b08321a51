import type { Config, Layout, PlotlyHTMLElement } from 'plotly.js';
import type { ComponentChildren, JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Axis, Chart, Range, Surface } from '../../../charts/chart.ts';
import type { PlotlyFigure } from '../../../charts/plotly/common.ts';
import { leastHeight, plotlyFigure } from '../../../charts/plotly/figure.ts';
import { isLogarithmic } from '../../../charts/ticks.ts';
import { Button } from '../../controls/index.ts';
import { stepUnderWay } from '../../state/fit.ts';
import { plotTheme } from '../../state/theme.ts';
import { cancelDraw, enqueueDraw, noteDragStep } from './draw-queue.ts';
import { type Plotly, plotlyFor, readyPlotly } from './plotly.ts';

/** Where the axes lie within the figure, in pixels, and what they span. */
export interface PlotArea {
  left: number;
  top: number;
  width: number;
  height: number;
  /** On a logarithmic axis, in powers of ten. */
  x: Range;
  y: Range;
}

interface CanvasProps {
  plot: Chart;
  main: boolean;
  /** Receives the element that Plotly draws in. */
  target: RefObject<HTMLDivElement>;
  overlay?: (area: PlotArea) => ComponentChildren;
}

type DrawnAxis = { _offset: number; _length: number; range: Range };

const LOAD_FAILURE =
  'The plotting code did not load. Check the connection and reload the page. The figure’s menu still has its numbers.';
const NO_WEBGL =
  'This figure needs WebGL, which the browser does not offer. The maps show the same values.';

stepUnderWay.subscribe(noteDragStep);

/** Plotly has no public word on where it put the axes. */
function areaOf(element: HTMLElement): PlotArea | undefined {
  const { xaxis, yaxis } =
    (element as { _fullLayout?: Record<string, DrawnAxis> })._fullLayout ?? {};
  if (!xaxis || !yaxis) return undefined;
  const [left, top, width, height] = [xaxis._offset, yaxis._offset, xaxis._length, yaxis._length];
  return { left, top, width, height, x: [...xaxis.range], y: [...yaxis.range] };
}

/** The chart as the user has zoomed or turned it. */
export function asShown(chart: Chart, element: HTMLElement | null): Chart {
  if (!element || element.hasAttribute('aria-busy') || chart.kind === 'map') return chart;
  if (chart.kind === 'surface') {
    const eye = (element as Partial<PlotlyHTMLElement>).layout?.scene?.camera?.eye;
    return { ...chart, eye: eye as Surface['eye'] };
  }
  const area = areaOf(element);
  if (!area || chart.sideways) return chart;
  const zoomed = (axis: Axis, [from, to]: Range): Axis => ({
    ...axis,
    range: isLogarithmic(axis) ? [10 ** from, 10 ** to] : [from, to],
  });
  return { ...chart, x: zoomed(chart.x, area.x), y: zoomed(chart.y, area.y) };
}

/** The element's size while it is on or near the screen; otherwise undefined. */
function useSizeInView(target: RefObject<HTMLElement>): string | undefined {
  const [size, setSize] = useState<string>();
  const [inView, setInView] = useState(false);
  useLayoutEffect(() => {
    const element = target.current;
    if (!element) return;
    const resizes = new ResizeObserver(() => {
      const { clientWidth, clientHeight } = element;
      setSize(clientWidth > 0 && clientHeight > 0 ? `${clientWidth}x${clientHeight}` : undefined);
    });
    const views = new IntersectionObserver(
      (entries) => setInView(entries[entries.length - 1].isIntersecting),
      { rootMargin: '60px' },
    );
    resizes.observe(element);
    views.observe(element);
    return () => {
      resizes.disconnect();
      views.disconnect();
    };
  }, [target]);
  return inView ? size : undefined;
}

function settings(
  plot: Chart,
  figure: PlotlyFigure,
  element: HTMLElement,
  resets: number,
): [Partial<Layout>, Partial<Config>] {
  // Under a finger, dragging a chart must scroll the page.
  const scrolls = matchMedia('(pointer: coarse)').matches && plot.kind !== 'surface';
  const layout = {
    // A zoom outlasts a new fit, but not a new subject.
    uirevision: `${plot.title} ${plot.caption} ${resets}`,
    // Plotly writes the user's zoom into the layout that it is given.
    ...structuredClone(figure.layout),
    ...(scrolls && { dragmode: false as const }),
    width: element.clientWidth,
    height: element.clientHeight,
  };
  const staticPlot = plot.kind === 'map';
  return [
    layout,
    {
      staticPlot,
      displayModeBar: false,
      showTips: false,
      doubleClick: false,
      scrollZoom: false,
      showAxisRangeEntryBoxes: false,
    },
  ];
}

function isZoomed({ layout }: PlotlyFigure, area: PlotArea | undefined): boolean {
  const differs = (shown: Range, given: unknown[] | undefined): boolean =>
    shown.some((end, k) => Math.abs(end - Number(given?.[k] ?? end)) > 1e-9);
  return !!area && (differs(area.x, layout.xaxis?.range) || differs(area.y, layout.yaxis?.range));
}

/** Draws a plot, and again when it changes, but only while it can be seen. */
export function Canvas({ plot, main, target, overlay }: CanvasProps): JSX.Element {
  const size = useSizeInView(target);
  const [area, setArea] = useState<PlotArea>();
  const [zoomed, setZoomed] = useState(false);
  const [resets, setResets] = useState(0);
  const [problem, setProblem] = useState<string>();
  const drawn = useRef<{ plotly: Plotly; plot: Chart; figure: PlotlyFigure; key: string }>();
  const colours = plotTheme.value;

  useLayoutEffect(() => {
    const element = target.current;
    const key = `${size} ${resets} ${colours.paper}`;
    if (!element) return;
    if (drawn.current?.plot === plot && drawn.current.key === key) {
      cancelDraw(element);
      element.removeAttribute('aria-busy');
      return;
    }
    element.setAttribute('aria-busy', 'true');
    if (!size) return;
    let wanted = true;
    const figure = plotlyFigure(plot, colours, {
      width: element.clientWidth,
      height: element.clientHeight,
    });
    const measure = (): void => {
      const next = areaOf(element);
      setArea((last) => (JSON.stringify(last) === JSON.stringify(next) ? last : next));
      setZoomed(!!drawn.current && isZoomed(drawn.current.figure, next));
    };
    const draw = async (plotly: Plotly): Promise<void> => {
      const isFirst = !drawn.current;
      drawn.current = { plotly, plot, figure, key };
      const graph: PlotlyHTMLElement = await plotly.react(
        element,
        figure.data,
        ...settings(plot, figure, element, resets),
      );
      if (isFirst) graph.on?.('plotly_relayout', measure);
      if (wanted) element.removeAttribute('aria-busy');
      setProblem(element.querySelector('.no-webgl') ? NO_WEBGL : undefined);
      measure();
    };
    const fail = (error: Error): void =>
      setProblem(`The figure could not be drawn: ${error.message}`);
    const queue = (plotly: Plotly): void => {
      if (wanted) enqueueDraw(element, main, () => draw(plotly).catch(fail));
    };
    const ready = readyPlotly(figure.data);
    if (ready) queue(ready);
    else plotlyFor(figure.data).then(queue, () => setProblem(LOAD_FAILURE));
    return () => {
      wanted = false;
    };
  }, [plot, size, resets, colours]);

  useLayoutEffect(() => {
    const element = target.current;
    return () => {
      if (!element) return;
      cancelDraw(element);
      drawn.current?.plotly.purge(element);
    };
  }, []);

  return (
    <div class="figure-canvas" style={{ minHeight: `${leastHeight(plot)}px` }}>
      <div
        ref={target}
        class="figure-plot"
        role="img"
        aria-label={[plot.title, plot.note].filter(Boolean).join('. ')}
      />
      {/* Out of view the plot is not redrawn, and an overlay of its old size could widen the page. */}
      {area && size && overlay?.(area)}
      {zoomed && (
        <Button small class="figure-reset" onClick={() => setResets(resets + 1)}>
          Reset zoom
        </Button>
      )}
      {problem && (
        <p class="figure-problem" role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}
