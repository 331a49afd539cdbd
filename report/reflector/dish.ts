import { type Antenna, rimRadius, strutAngles } from '../../model/antenna.js';
import { type DishPixels, dishPixels } from '../../model/map-image.js';
import { listPanels, type Panel } from '../../model/panels.js';
import { TURN } from '../../numerics/basics/angles.js';
import { linspace } from '../../numerics/basics/arrays.js';
import { heatMap, type HeatMap, type Outline } from '../heat-map.js';
import type { Markup } from '../html.js';

const PIXELS = 256;
const ARC_STEP = TURN / 96;

/** Draws pictures of one dish, seen from the sky, under the outlines of its panels. */
export interface DishView {
  pixels: DishPixels;
  /** One value to a panel, as pixels. */
  flat(values: ArrayLike<number>): Float64Array;
  draw(title: string, values: Float64Array, colour: HeatMap['colour'], options?: DrawOptions): Markup;
}

interface DrawOptions {
  compact?: boolean;
  /** Panels to outline boldly. */
  marked?: number[];
}

function arc(radius: number, start: number, end: number): { x: number[]; y: number[] } {
  const angles = [...linspace(start, end, Math.ceil(Math.abs(end - start) / ARC_STEP) + 1)];
  return { x: angles.map((angle) => radius * Math.cos(angle)), y: angles.map((angle) => radius * Math.sin(angle)) };
}

function border({ inner, outer, start, end }: Panel): Outline {
  const [near, far] = [arc(inner, start, end), arc(outer, end, start)];
  return { x: [...near.x, ...far.x, near.x[0]], y: [...near.y, ...far.y, near.y[0]], emphasised: true };
}

/** Each edge is drawn once, so that shared edges are no darker than the rim. */
function seams(antenna: Antenna): Outline[] {
  const radii = new Set(antenna.rings.flatMap(({ inner, outer }) => [inner, outer]));
  const radial = listPanels(antenna)
    .filter(({ ring }) => antenna.rings[ring - 1].panels > 1)
    .map(({ inner, outer, start }) => ({
      x: [inner * Math.cos(start), outer * Math.cos(start)],
      y: [inner * Math.sin(start), outer * Math.sin(start)],
    }));
  return [...[...radii].map((radius) => arc(radius, 0, TURN)), ...radial];
}

function shadowsOf(antenna: Antenna): Outline[] {
  const { struts, blockageRadius } = antenna;
  const rim = rimRadius(antenna);
  const strips = (struts ? strutAngles(struts) : []).map((angle) => {
    const half = (struts?.width ?? 0) / 2;
    const { x, y } = arc(rim, angle - Math.asin(half / rim), angle + Math.asin(half / rim));
    const [asideX, asideY] = [-half * Math.sin(angle), half * Math.cos(angle)];
    return { x: [-asideX, ...x, asideX], y: [-asideY, ...y, asideY] };
  });
  return blockageRadius > 0 ? [...strips, arc(blockageRadius, 0, TURN)] : strips;
}

export function dishView(antenna: Antenna): DishView {
  const pixels = dishPixels(antenna, PIXELS);
  const panels = listPanels(antenna);
  const outlines = seams(antenna);
  const shadows = shadowsOf(antenna);
  const half = antenna.diameter / 2;
  return {
    pixels,
    flat(values) {
      const image = new Float64Array(pixels.panel.length);
      for (let i = 0; i < image.length; i++) image[i] = pixels.panel[i] < 0 ? NaN : values[pixels.panel[i]];
      return image;
    },
    draw: (title, values, colour, { compact, marked = [] } = {}) =>
      heatMap({
        title,
        image: { columns: PIXELS, rows: PIXELS, values },
        x: { label: 'x (m)', domain: [-half, half] },
        y: { label: 'y (m)', domain: [-half, half] },
        colour,
        outlines: [...outlines, ...marked.map((panel) => border(panels[panel]))],
        shadows,
        compact,
      }),
  };
}
