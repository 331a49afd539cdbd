import type { MethodDetail } from '../../harness/reflector/analyse.js';
import type { Antenna } from '../../model/antenna.js';
import { dishPixels, mapImage } from '../../model/map-image.js';
import { linspace } from '../../numerics/basics/arrays.js';
import { ruler } from '../axes.js';
import { type Bitmap, fill, grey, INK, place, pngOf, write } from '../bitmap.js';
import { inMm, scaleOf } from './colour-scale.js';

const MAP = { left: 90, top: 44, size: 720 };
const BAR = { left: MAP.left + MAP.size + 24, width: 22 };
const [WIDTH, HEIGHT] = [BAR.left + BAR.width + 124, MAP.top + MAP.size + 64];
const TICK = 6;

/** Draws a line wherever two neighbouring pixels lie on different panels. */
function drawSeams(bitmap: Bitmap, panel: Int32Array): void {
  const [{ size, left, top }, colour] = [MAP, grey(150)];
  for (let row = 0; row < size - 1; row++) {
    for (let column = 0, at = row * size; column < size - 1; column++, at++) {
      if (panel[at] !== panel[at + 1] || panel[at] !== panel[at + size])
        bitmap.pixels[(top + size - 1 - row) * WIDTH + left + column] = colour;
    }
  }
}

/** A map as a picture that stands alone: seen from the sky, with panel outlines, axes in m and a colour bar in mm. */
export function surfacePng(antenna: Antenna, { reconstruction: { map }, survey }: MethodDetail): Buffer {
  const { size, left, top } = MAP;
  const bitmap = { width: WIDTH, height: HEIGHT, pixels: new Uint32Array(WIDTH * HEIGHT).fill(grey(255)) };
  const pixels = dishPixels(antenna, size);
  const values = inMm(mapImage(antenna, map, pixels).paint(map.dz));
  const scale = scaleOf('dz', [values], [inMm(survey.means.value)]);
  place(bitmap, { columns: size, rows: size, values }, scale, left, top);
  drawSeams(bitmap, pixels.panel);
  const ramp = [...linspace(...scale.domain, size)].flatMap((value) => new Array<number>(BAR.width).fill(value));
  place(bitmap, { columns: BAR.width, rows: size, values: ramp }, scale, BAR.left, top);

  const bottom = top + size - 1;
  for (const { at, text } of ruler({ label: '', domain: [-antenna.diameter / 2, antenna.diameter / 2] }, size - 1)
    .ticks) {
    const [x, y] = [left + Math.round(at), bottom - Math.round(at)];
    fill(bitmap, x, bottom + 1, 1, TICK, INK);
    write(bitmap, text, x, bottom + 3 * TICK, 0.5);
    fill(bitmap, left - TICK, y, TICK, 1, INK);
    write(bitmap, text, left - 2 * TICK, y, 1);
  }
  for (const { at, text } of ruler(scale, size - 1).ticks) {
    fill(bitmap, BAR.left + BAR.width, bottom - Math.round(at), TICK, 1, INK);
    write(bitmap, text, BAR.left + BAR.width + 2 * TICK, bottom - at, 0);
  }
  write(bitmap, 'x (m)', left + size / 2, HEIGHT - 20, 0.5);
  write(bitmap, 'y (m)', left, top / 2 - 2, 0.5);
  write(bitmap, scale.label, BAR.left, top / 2 - 2, 0);
  return pngOf(bitmap);
}
