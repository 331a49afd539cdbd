// What lies over a picture of the dish. A browser shows an element's title under the pointer, and needs no script for it.
import type { Panel } from '../../model/layouts/layout.js';
import { panelLabel } from '../../model/panels.js';
import { DEGREE } from '../../model/units.js';
import type { Overlay } from '../heat-map.js';
import { html } from '../html.js';
import { type ColourScale, cssColour } from '../raster.js';

/** Beyond this, a page would be slow to open. */
const MOST_PANELS = 2500;
/** In pixels of the chart. A smaller name could not be read. */
const FONT = { least: 5, most: 12, widthPerHeight: 0.62 };

export const rowId = (panel: number): string => `panel-${panel + 1}`;

/** Each panel's figures under the pointer. `isLinked` makes a tap or a click lead to its row among the corrections. */
export function panelNotes(panels: Panel[], noteOf: (panel: number) => string, isLinked?: boolean): Overlay {
  return (place) =>
    panels.length > 1 &&
    panels.length <= MOST_PANELS &&
    panels.map((panel, p) => {
      const points = panel.outline().map(([x, y]) => place(x, y).join(','));
      const area = html`<polygon class="panel" points="${points.join(' ')}"
        ><title>${panelLabel(panel)}: ${noteOf(p)}</title></polygon
      >`;
      return isLinked ? html`<a href="#${rowId(p)}">${area}</a>` : area;
    });
}

/** Each name that fits its panel. In a sector that is long and narrow it runs along the radius. */
export function panelNames(panels: Panel[]): Overlay {
  return (place) => {
    const [[left], [right]] = [-1, 1].map((side) => place(side * panels[0].outer, 0));
    const perMetre = (right - left) / (2 * panels[0].outer);
    return panels.map((panel) => {
      const [label, [length, width]] = [panelLabel(panel), panel.sides.map((side) => side * perMetre)];
      const needed = FONT.widthPerHeight * (label.length + 1);
      const isLevel = Math.min(length, width) / needed >= (FONT.least + FONT.most) / 2;
      const size = Math.min(
        FONT.most,
        (isLevel ? Math.min(length, width) : Math.max(length, width)) / needed,
        0.8 * Math.min(length, width),
      );
      const along = Math.atan2(panel.frame.sin, panel.frame.cos) + (length > width ? 0 : Math.PI / 2);
      // Half a turn more or less keeps the text the right way up.
      const turn = isLevel ? 0 : -Math.atan(Math.tan(along)) / DEGREE;
      const transform = `translate(${place(...panel.middle).join(',')})rotate(${turn.toFixed(0)})`;
      return (
        size >= FONT.least &&
        html`<text class="name" font-size="${size.toFixed(1)}" transform="${transform}">${label}</text>`
      );
    });
  };
}

export interface Dot {
  x: number;
  y: number;
  /** NaN where it was not measured. */
  value: number;
  note: string;
}

/** Dots in the colours of a diverging scale. `radius` is in metres. */
export function dots(list: Dot[], colour: ColourScale, radius: number): Overlay {
  return (place) => {
    const size = Math.min(7, place(radius, 0)[0] - place(0, 0)[0]);
    return list.map(({ x, y, value, note }) => {
      const [across, down] = place(x, y);
      return html`<circle
        class="dot"
        cx="${across}"
        cy="${down}"
        r="${size.toFixed(1)}"
        fill="${cssColour(value, colour)}"
        ><title>${note}</title></circle
      >`;
    });
  };
}
