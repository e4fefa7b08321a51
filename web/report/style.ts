import { markup } from '../common/markup.ts';

export const STYLE = markup`<style>
@page { margin: 16mm 18mm; }
body { max-width: 680px; margin: 40px auto; padding: 0 16px; color: #1b2230; background: #fff;
  font: 15px/1.5 system-ui, "Liberation Sans", sans-serif; overflow-wrap: anywhere; }
h1, h2 { font-family: Georgia, "Liberation Serif", serif; line-height: 1.2; break-after: avoid; }
h1 { margin: 0; font-size: 28px; }
h2 { margin: 28px 0 8px; font-size: 20px; }
h3 { margin: 16px 0 0; font-size: 1em; break-after: avoid; }
li { margin-bottom: 4px; }
a { color: #0a7480; }
.muted, figcaption span { color: #58606f; }
figure { margin: 18px 0; break-inside: avoid; }
figure svg { display: block; width: 100%; height: auto; margin-top: 6px; }
figure image { image-rendering: pixelated; }
.table { overflow-x: auto; }
table { width: 100%; margin: 12px 0; border-collapse: collapse; font-size: 13px; overflow-wrap: normal; }
th, td { padding: 3px 12px 3px 0; border-bottom: 1px solid #d9d9d9; text-align: left; vertical-align: top; }
table { break-inside: avoid; }
pre { white-space: pre-wrap; font-size: 10px; line-height: 1.35; }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 13px; }
  details:not([open]) { display: none; } }
</style>`;
