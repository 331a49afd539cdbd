import { type Antenna, rimRadius } from '../../model/antenna.js';
import type { DishPixels } from '../../model/map-image.js';
import { isShadowed } from '../../model/shadows.js';
import { linspace } from '../../numerics/basics/arrays.js';
import { axisValue } from '../../numerics/interpolation/lattice.js';
import { ruler } from '../axes.js';
import { type Bitmap, fill, grey, INK, type Pen, place, pngOf, rgb, trace, widthOf, write } from '../bitmap.js';
import type { HeatMap, Marks, Outline } from '../heat-map.js';
import { seams } from './outlines.js';

/** Pixels across the map. */
export const PNG_PIXELS = 720;

const MAP = { left: 90, top: 44, size: PNG_PIXELS };
const BAR = { left: MAP.left + MAP.size + 24, width: 22 };
const [WIDTH, HEIGHT] = [BAR.left + BAR.width + 124, MAP.top + MAP.size + 64];
const TICK = 6;
/** The legend shares a line with the labels above the map. */
const LEGEND = { left: MAP.left + 50, middle: MAP.top / 2 - 2, key: 16, gap: 8 };

const SHADOW = rgb(154, 161, 168);
const SEAM: Pen = { colour: grey(150), width: 1 };
const HALO: Pen = { colour: grey(255), width: 4 };
/** From the bottom up, and as like the report's as a bitmap allows. */
const PENS: Record<Marks['look'], Pen[]> = {
  named: [HALO, { colour: grey(0), width: 2 }],
  doubt: [
    { colour: rgb(255, 208, 0), width: 5 },
    { colour: grey(0), width: 3, dash: 7 },
  ],
  unmeasured: [HALO, { colour: grey(51), width: 2 }],
  edge: [
    { colour: grey(51), width: 4 },
    { colour: grey(255), width: 2 },
  ],
};

export interface DishPicture {
  antenna: Antenna;
  /** Over the antenna's diameter, in a number that divides `PNG_PIXELS`. */
  pixels: DishPixels;
  values: Float64Array;
  colour: HeatMap['colour'];
  marks: Marks[];
  /** Leaves the shadows clear, for a picture that has values there. */
  seeThrough?: boolean;
}

/** Gives whether there is any shadow. */
function drawShadows(bitmap: Bitmap, { antenna, pixels: { x, y, panel } }: DishPicture): boolean {
  const [rim, zoom] = [rimRadius(antenna), MAP.size / x.count];
  let hasShadow = false;
  for (let row = 0; row < y.count; row++) {
    for (let column = 0; column < x.count; column++) {
      const atX = axisValue(x, column);
      const atY = axisValue(y, row);
      if (panel[row * x.count + column] >= 0 || atX ** 2 + atY ** 2 > rim ** 2 || !isShadowed(antenna, atX, atY))
        continue;
      fill(bitmap, MAP.left + zoom * column, MAP.top + MAP.size - zoom * (row + 1), zoom, zoom, SHADOW);
      hasShadow = true;
    }
  }
  return hasShadow;
}

function drawOutlines(bitmap: Bitmap, { diameter }: Antenna, outlines: Outline[], pens: Pen[]): void {
  const lines = outlines.map(({ x, y }) => ({
    across: Array.from(x, (value) => MAP.left + MAP.size * (0.5 + value / diameter)),
    down: Array.from(y, (value) => MAP.top + MAP.size * (0.5 - value / diameter)),
  }));
  for (const pen of pens) for (const { across, down } of lines) trace(bitmap, across, down, pen);
}

function drawKey(bitmap: Bitmap, look: Marks['look'] | 'shadow', left: number): void {
  const { key, middle } = LEGEND;
  const top = middle - key / 2;
  if (look === 'shadow') return fill(bitmap, left, top, key, key, SHADOW);
  const [x, y] =
    look === 'unmeasured'
      ? [
          [0, 1, NaN, 0, 1],
          [0, 1, NaN, 1, 0],
        ]
      : [
          [0, 1, 1, 0, 0],
          [0, 0, 1, 1, 0],
        ];
  for (const pen of PENS[look])
    trace(
      bitmap,
      x.map((part) => left + part * key),
      y.map((part) => top + part * key),
      pen,
    );
}

function drawLegend(bitmap: Bitmap, entries: { look: Marks['look'] | 'shadow'; label: string }[]): void {
  const { key, gap, middle } = LEGEND;
  let { left } = LEGEND;
  for (const { look, label } of entries) {
    drawKey(bitmap, look, left);
    write(bitmap, label, left + key + gap, middle, 0);
    left += key + 3 * gap + widthOf(label);
  }
}

function drawScales(bitmap: Bitmap, { antenna: { diameter }, colour }: DishPicture): void {
  const { size, left, top } = MAP;
  const ramp = [...linspace(...colour.domain, size)].flatMap((value) => new Array<number>(BAR.width).fill(value));
  place(bitmap, { columns: BAR.width, rows: size, values: ramp }, colour, BAR.left, top);
  const bottom = top + size - 1;
  for (const { at, text } of ruler({ label: '', domain: [-diameter / 2, diameter / 2] }, size - 1).ticks) {
    const [x, y] = [left + Math.round(at), bottom - Math.round(at)];
    fill(bitmap, x, bottom + 1, 1, TICK, INK);
    write(bitmap, text, x, bottom + 3 * TICK, 0.5);
    fill(bitmap, left - TICK, y, TICK, 1, INK);
    write(bitmap, text, left - 2 * TICK, y, 1);
  }
  for (const { at, text } of ruler(colour, size - 1).ticks) {
    fill(bitmap, BAR.left + BAR.width, bottom - Math.round(at), TICK, 1, INK);
    write(bitmap, text, BAR.left + BAR.width + 2 * TICK, bottom - at, 0);
  }
  write(bitmap, 'x (m)', left + size / 2, HEIGHT - 20, 0.5);
  write(bitmap, 'y (m)', left, LEGEND.middle, 0.5);
  write(bitmap, colour.label, BAR.left, LEGEND.middle, 0);
}

/** A picture that stands alone: seen from the sky, with panel outlines, axes in m, a colour bar and a legend. */
export function dishPng(picture: DishPicture): Buffer {
  const { antenna, pixels, values, colour, seeThrough } = picture;
  const bitmap = { width: WIDTH, height: HEIGHT, pixels: new Uint32Array(WIDTH * HEIGHT).fill(grey(255)) };
  place(
    bitmap,
    { columns: pixels.x.count, rows: pixels.y.count, values },
    colour,
    MAP.left,
    MAP.top,
    MAP.size / pixels.x.count,
  );
  drawOutlines(bitmap, antenna, seams(antenna), [SEAM]);
  const hasShadow = !seeThrough && drawShadows(bitmap, picture);
  const marks = picture.marks.filter(({ outlines }) => outlines.length > 0);
  for (const { outlines, look } of marks) drawOutlines(bitmap, antenna, outlines, PENS[look]);
  drawLegend(bitmap, [...marks, ...(hasShadow ? [{ look: 'shadow', label: 'shadow' } as const] : [])]);
  drawScales(bitmap, picture);
  return pngOf(bitmap);
}
