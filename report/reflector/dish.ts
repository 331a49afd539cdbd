import type { Antenna } from '../../model/antenna.js';
import { dishPixels, type DishPixels } from '../../model/map-image.js';
import { listPanels } from '../../model/panels.js';
import { heatMap, type HeatMap, type Marks, type Overlay } from '../heat-map.js';
import type { Markup } from '../html.js';
import { seams, shadowsOf } from './outlines.js';
import { panelNames, panelNotes } from './overlays.js';

const PIXELS = 256;

/** Draws pictures of one dish, seen from the sky, under the outlines of its panels. */
export interface DishView {
  pixels: DishPixels;
  /** One value to a panel, as pixels. */
  flat(values: ArrayLike<number>): Float64Array;
  draw(title: string, values: Float64Array, colour: HeatMap['colour'], options?: DrawOptions): Markup;
}

interface DrawOptions {
  compact?: boolean;
  marks?: Marks[];
  /** What to say of a panel under the pointer. */
  noteOf?: (panel: number) => string;
  /** As wide as the page, with the panels' names, and each a link to its corrections. */
  large?: boolean;
  overlay?: Overlay;
  /** Leaves the shadows clear, for a picture that has values there. */
  seeThrough?: boolean;
}

export function dishView(antenna: Antenna): DishView {
  const pixels = dishPixels(antenna, PIXELS);
  const outlines = seams(antenna);
  const shadows = shadowsOf(antenna);
  const panels = listPanels(antenna);
  const half = antenna.diameter / 2;
  return {
    pixels,
    flat(values) {
      const image = new Float64Array(pixels.panel.length);
      for (let i = 0; i < image.length; i++) image[i] = pixels.panel[i] < 0 ? NaN : values[pixels.panel[i]];
      return image;
    },
    draw: (title, values, colour, { compact, marks, seeThrough, noteOf, large, overlay } = {}) =>
      heatMap({
        title,
        image: { columns: PIXELS, rows: PIXELS, values },
        x: { label: 'x (m)', domain: [-half, half] },
        y: { label: 'y (m)', domain: [-half, half] },
        colour,
        outlines,
        shadows: seeThrough ? [] : shadows,
        marks,
        compact,
        large,
        overlay: (place) => [
          noteOf && panelNotes(panels, noteOf, large)(place),
          large && panelNames(panels)(place),
          overlay?.(place),
        ],
      }),
  };
}
