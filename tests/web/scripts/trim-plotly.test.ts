import { build, type Plugin } from 'vite';
import { expect, test } from 'vitest';
import { trimPlotly } from '../../../scripts/site/trim-plotly.ts';

test('the build fails on a Plotly that a patch no longer fits, and names that patch', async () => {
  const changed: Plugin = {
    name: 'a-later-plotly',
    transform: (code) => code.replace('mat4X4 = require(', 'mat4X4 =  require('),
  };
  const input = ['core', 'heatmap'].map((name) => `node_modules/plotly.js/lib/${name}.js`);
  const building = build({
    configFile: false,
    logLevel: 'silent',
    plugins: [changed, trimPlotly()],
    build: { write: false, rolldownOptions: { input } },
  });
  await expect(building).rejects.toThrow("no longer hold mat4X4 = require('gl-mat4'). Mend");
});
