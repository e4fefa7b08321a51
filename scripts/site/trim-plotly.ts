// Plotly's sources hold the manual of every attribute, and tools that no figure here uses: the mode
// bar, lassos, sliders, drawing by hand. Leaving them out keeps the first visit within its budget.
// These are private sources, so package.json pins the version, and the build fails if a patch finds
// nothing to change. The browser tests run on the trimmed build.
import { type ESTree, type Plugin, Visitor } from 'vite';

/** Components register themselves, so dropping the `require` is enough. */
const UNREGISTERED = [
  ...['images', 'rangeselector', 'rangeslider', 'sliders', 'updatemenus'].map(
    (name) => `require('./components/${name}'),`,
  ),
  "require('maplibre-gl/dist/maplibre-gl.css');",
  "require('native-promise-only');",
];

/** Modules that the core refers to directly, and what stands in for their exports. */
const STAND_INS: Record<string, string> = {
  'components/modebar/buttons.js': '{}',
  'components/modebar/manage.js': '() => {}',
  'components/selections/select.js':
    '{ reselect() {}, clearOutline() {}, clearSelectionsCache() {} }',
  'components/shapes/display_outlines.js': '() => {}',
  'fonts/ploticon.js': '{}',
  'plot_api/template_api.js': '{ makeTemplate() {}, validateTemplate() {} }',
  'plot_api/validate.js': '() => {}',
  'traces/histogram2d/calc.js': '() => {}',
};

const SOURCE = /\/plotly\.js\/src\/(.*\.js)$/;

/** Outside the 3D code, Plotly takes a whole matrix library for two of its functions. */
const FEWER_MATRIX_FUNCTIONS =
  "mat4X4 = { invert: require('gl-mat4/invert'), multiply: require('gl-mat4/multiply') }";

/** Text of the sources, and what takes its place. */
const REPLACEMENTS = [
  ...UNREGISTERED.map((call) => [call, '']),
  ["mat4X4 = require('gl-mat4')", FEWER_MATRIX_FUNCTIONS],
];

function withoutDescriptions(code: string, program: ESTree.Program): string {
  const spans: { start: number; end: number }[] = [];
  new Visitor({
    ObjectExpression({ properties }): void {
      for (const property of properties) {
        if (code.startsWith('description:', property.start)) spans.push(property);
      }
    },
  }).visit(program);
  // From the end backwards, so that each cut leaves the earlier positions true.
  return spans
    .sort((a, b) => b.start - a.start)
    .reduce(
      (kept, { start, end }) => `${kept.slice(0, start)}description: ''${kept.slice(end)}`,
      code,
    );
}

export function trimPlotly(): Plugin {
  const texts = REPLACEMENTS.map(([text]) => text);
  const unapplied = new Set([...Object.keys(STAND_INS), ...texts, 'description:']);
  return {
    name: 'lexiscope:trim-plotly',
    apply: 'build',
    transform: {
      filter: { id: SOURCE },
      handler(source, id): { code: string; map: null } {
        const file = SOURCE.exec(id)?.[1] ?? '';
        unapplied.delete(file);
        if (STAND_INS[file]) return { code: `module.exports = ${STAND_INS[file]};`, map: null };
        let code = source.includes('description:')
          ? withoutDescriptions(source, this.parse(source))
          : source;
        if (code !== source) unapplied.delete('description:');
        for (const [text, replacement] of REPLACEMENTS) {
          if (code.includes(text)) unapplied.delete(text);
          code = code.replaceAll(text, replacement);
        }
        return { code, map: null };
      },
    },
    buildEnd(error): void {
      if (error || unapplied.size === 0) return;
      this.error(
        `Plotly's sources no longer hold ${[...unapplied].join(', ')}. Mend scripts/site/trim-plotly.ts.`,
      );
    },
  };
}
