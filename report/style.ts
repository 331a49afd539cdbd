import { Markup } from './html.js';

export const STYLE: Markup = new Markup(`
:root { color-scheme: light; --ink: #1d2329; --muted: #59636e; --line: #d9dee3; }
body { max-width: 1040px; margin: 0 auto; padding: 28px 16px 48px; background: #fff; color: var(--ink);
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif; }
h1 { margin: 0; font-size: 26px; line-height: 1.25; overflow-wrap: anywhere; }
h2 { margin: 32px 0 10px; padding-bottom: 4px; border-bottom: 1px solid var(--line); font-size: 18px; }
h3 { margin: 0 0 2px; font-size: 14px; }
p { max-width: 75ch; margin: 8px 0; overflow-wrap: anywhere; }
code { font: 0.9em ui-monospace, Menlo, Consolas, monospace; }
header { display: flex; flex-wrap: wrap; gap: 6px 14px; align-items: center; }
p.muted { max-width: none; }
.muted, figcaption { color: var(--muted); font-size: 13px; }
.badge { padding: 2px 10px; border: 1px solid; border-radius: 4px; font-size: 14px; }
.passed { color: #17693a; font-weight: 600; }
.failed { color: #b42318; font-weight: 600; }
.unchecked { color: #8a5a00; font-weight: 600; }
.warnings { margin: 14px 0; padding: 8px 12px 8px 30px; border-left: 3px solid #c98a00; background: #fff8e6;
  overflow-wrap: anywhere; }
.scroll { overflow-x: auto; }
.scroll + h3, p + h3, details + h3 { margin-top: 18px; }
.facts { display: grid; grid-template-columns: max-content 1fr; gap: 2px 18px; margin: 8px 0; font-size: 14px; }
.facts dt { color: var(--muted); }
.facts dd { margin: 0; overflow-wrap: anywhere; }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 22px 5px 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: baseline; }
th:last-child, td:last-child { padding-right: 0; }
th { border-bottom-color: var(--muted); }
td .muted { display: block; min-width: 20ch; max-width: 75ch; line-height: 1.3; }
.whole { white-space: nowrap; }
.wrap { white-space: normal; }
.number { text-align: right; white-space: nowrap; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 350px), 1fr)); gap: 22px 28px;
  margin: 16px 0; }
.figures.thirds { grid-template-columns: repeat(auto-fill, minmax(min(100%, 280px), 1fr)); gap: 18px 12px; }
.thirds .chart { max-width: 420px; }
figure { margin: 0; min-width: 0; }
figcaption { margin-top: 4px; }
.chart { max-width: 540px; }
.chart.wide { max-width: none; margin-top: 16px; overflow-x: auto; }
.wide > svg { min-width: 640px; }
.wide .points { stroke-width: 3.6; }
.chart > svg { display: block; width: 100%; overflow: visible; font-size: 12.5px; fill: var(--ink); }
.legend { display: flex; flex-wrap: wrap; justify-content: center; gap: 0 14px; margin: 0; padding: 0; list-style: none;
  font-size: 13px; }
.legend svg { margin-right: 5px; vertical-align: -1px; }
.frame, .grid, .series, .rule, .outline, .halo, .emphasis, .caution, .stripes, .cross, .casing, .edge { fill: none; }
.frame { stroke: var(--muted); stroke-width: 0.8; }
.grid { stroke: #000; stroke-opacity: 0.08; stroke-width: 0.8; }
.series { stroke-width: 1.6; stroke-linejoin: round; stroke-linecap: round; }
.dashed { stroke-dasharray: 5 4; }
.points { stroke-width: 5; }
.specks { stroke-width: 2.4; }
.hair { stroke-width: 0.4; }
.rings { stroke-width: 6.4; }
.holes { stroke-width: 5; }
.legend .specks { stroke-width: 5; }
.thin { stroke-width: 0.9; }
.band { fill-opacity: 0.18; }
.span { fill: #59636e; fill-opacity: 0.13; }
.rule { stroke: var(--muted); stroke-dasharray: 3 3; }
.note { font-size: 11.5px; fill: var(--muted); stroke: #fff; stroke-width: 3; stroke-linejoin: round; paint-order: stroke; }
.coarse { image-rendering: pixelated; }
.outline { stroke: #000; stroke-opacity: 0.3; stroke-width: 0.5; }
.shadow { fill: #9aa1a8; }
.halo { stroke: #fff; stroke-width: 2.8; stroke-linejoin: round; }
.emphasis { stroke: #000; stroke-width: 1.2; stroke-linejoin: round; }
.caution { stroke: #ffd000; stroke-width: 2.8; stroke-linejoin: round; }
.stripes { stroke: #000; stroke-width: 1.6; stroke-dasharray: 3 3; }
.cross { stroke: #333; stroke-width: 1.2; }
.casing { stroke: #333; stroke-width: 1.9; stroke-linecap: round; }
.edge { stroke: #fff; stroke-width: 0.9; stroke-linecap: round; }
.ticks, .crosses { stroke-width: 1.2; }
.doubted { fill: #ffe680; stroke: #ffe680; }
mark { padding: 0 5px; border-radius: 3px; background: #ffe680; color: inherit; font-weight: 600; }
tr:has(mark) { background: #fff8e6; }
.panel { fill: transparent; }
.panel:hover { stroke: #000; stroke-width: 1.5; }
.name { text-anchor: middle; dominant-baseline: central; pointer-events: none; }
.dot { stroke: #333; stroke-width: 0.4; }
tr:has(:target) { outline: 2px solid var(--ink); }
:target { scroll-margin-top: 40vh; }
small { color: var(--muted); }
details { margin: 8px 0; }
summary { cursor: pointer; }
@media (max-width: 480px) {
  th, td { padding-right: 8px; }
  table { font-size: 13px; }
  td code { overflow-wrap: anywhere; }
  td .muted { min-width: 0; }
  .number { white-space: normal; }
  .number small { display: block; }
  .facts { grid-template-columns: 1fr; gap: 0; }
  .facts dd { margin-bottom: 6px; }
  .chart > svg { font-size: 13.5px; }
}
@media print {
  body { max-width: none; padding: 0; font-size: 10pt; print-color-adjust: exact; }
  h2, h3 { break-after: avoid; }
  figure, tr { break-inside: avoid; }
  .figures { grid-template-columns: 1fr 1fr; }
  .figures.thirds { grid-template-columns: 1fr 1fr 1fr; }
  .scroll, .chart.wide { overflow: visible; }
  .chart { break-inside: avoid; }
  .sheet { break-before: page; }
  .sheet td { padding-block: 2px; }
}
`);
