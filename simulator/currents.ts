import { polarizationOf } from '../model/setup.js';
import type { MapPoints } from '../model/surface-map.js';
import { TURN } from '../numerics/basics/angles.js';
import { type Currents, ELEMENT } from './elements.js';
import type { Pattern } from './feeds/feed.js';
import { type Illumination, illuminationOf } from './optics/illumination.js';
import { type Dish, shapeAt, type SurfaceShape } from './relief.js';

/** What is the same for every node. `h` is room for the incident field. */
interface Lighting {
  magnetic: Pattern;
  feed: Float64Array;
  curvature: number;
  offset: number;
  perWavelength: number;
  pivotZ: number;
  h: Float64Array;
}

interface SurfaceNodes extends SurfaceShape {
  xs: Float64Array;
  ys: Float64Array;
  /** Projected on the aperture, and weighted by any shading. */
  area: Float64Array;
}

/** The physical-optics currents, J = 2·n̂ × H, at the nodes of the displaced surface. */
export function inducedCurrents(dish: Dish, nodes: MapPoints, light: Illumination = illuminationOf(dish)): Currents {
  const elements = new Float64Array(ELEMENT * nodes.x.length);
  const lighting: Lighting = {
    magnetic: light.magnetic,
    feed: Float64Array.from(light.origin),
    offset: dish.antenna.apertureOffset ?? 0,
    curvature: 1 / (2 * dish.antenna.focalLength),
    perWavelength: dish.wavenumber / TURN,
    pivotZ: dish.pivotZ,
    h: new Float64Array(6),
  };
  const { dz, slopeX, slopeY } = shapeAt(dish.reliefs, nodes);
  const { shading } = dish;
  const area = shading ? nodes.area.map((cell, i) => cell * shading(nodes.x[i], nodes.y[i])) : nodes.area;
  const surface: SurfaceNodes = { xs: nodes.x, ys: nodes.y, area, dz, slopeX, slopeY };
  for (let i = 0; i < area.length; i++)
    if (nodes.x[i] ** 2 + nodes.y[i] ** 2 <= light.litRadius ** 2) induce(lighting, surface, i, elements);
  return { elements, wavelength: TURN / dish.wavenumber };
}

/** One node's element. As a function of its own it is optimised early, which halves the time of a process's first field. */
function induce(
  { magnetic, feed, curvature, offset, perWavelength, pivotZ, h }: Lighting,
  { xs, ys, area, dz, slopeX, slopeY }: SurfaceNodes,
  i: number,
  elements: Float64Array,
): void {
  const x = xs[i];
  const y = ys[i];
  const z = (curvature * ((x + offset) * (x + offset) + y * y)) / 2 + dz[i];
  const distance = Math.sqrt((x - feed[0]) ** 2 + (y - feed[1]) ** 2 + (z - feed[2]) ** 2);
  const inverse = 1 / distance;
  magnetic(
    (x - feed[0]) * inverse,
    (y - feed[1]) * inverse,
    (z - feed[2]) * inverse,
    inverse / (TURN * perWavelength),
    h,
  );
  // −j·k²/4π from the radiation integral, 2 from physical optics, and the spherical wave e^{−jkr}/kr.
  const size = perWavelength * area[i] * inverse;
  const turns = perWavelength * distance;
  const phase = TURN * (turns - Math.round(turns));
  const re = -size * Math.sin(phase);
  const im = -size * Math.cos(phase);
  // n̂·dS is (−∂z/∂x, −∂z/∂y, 1) times the projected area.
  const normalX = -curvature * (x + offset) - slopeX[i];
  const normalY = -curvature * y - slopeY[i];
  const at = ELEMENT * i;
  elements[at] = x * perWavelength;
  elements[at + 1] = y * perWavelength;
  elements[at + 2] = (z - pivotZ) * perWavelength;
  putProduct(elements, at + 3, normalY * h[4] - h[2], normalY * h[5] - h[3], re, im);
  putProduct(elements, at + 5, h[0] - normalX * h[4], h[1] - normalX * h[5], re, im);
  putProduct(elements, at + 7, normalX * h[2] - normalY * h[0], normalX * h[3] - normalY * h[1], re, im);
}

/** Stores a·b. The parts come as numbers, so that the hot loop allocates nothing. */
function putProduct(into: Float64Array, at: number, aRe: number, aIm: number, bRe: number, bIm: number): void {
  into[at] = aRe * bRe - aIm * bIm;
  into[at + 1] = aRe * bIm + aIm * bRe;
}

/** The amplitude of the co-polar aperture field at each point, on an arbitrary scale. */
export function illuminationAt(dish: Dish, points: MapPoints): Float64Array {
  const { elements } = inducedCurrents(dish, { ...points, area: points.x.map(() => 1) });
  const part = polarizationOf(dish.feed) === 'x' ? 3 : 5;
  return points.x.map((_, i) => Math.sqrt(elements[ELEMENT * i + part] ** 2 + elements[ELEMENT * i + part + 1] ** 2));
}
