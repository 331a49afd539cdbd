import { feedPosition, polarizationOf } from '../model/setup.js';
import type { MapPoints } from '../model/surface-map.js';
import { feedOf } from './feeds/index.js';
import { type Dish, shapeAt } from './relief.js';

/** The numbers stored for one current element. */
export const ELEMENT = 9;

/**
 * Point currents, `ELEMENT` numbers each: x, y and z in wavelengths from the pivot, then the moment's x, y and z, each
 * real then imaginary. A moment is scaled so that its far field F is its transverse part.
 */
export interface Currents {
  elements: Float64Array;
  wavelength: number;
}

/** The physical-optics currents, J = 2·n̂ × H, at the nodes of the displaced surface. */
export function inducedCurrents(dish: Dish, nodes: MapPoints): Currents {
  const { wavenumber, pivotZ } = dish;
  const { magnetic } = feedOf(dish.feed);
  const [feedX, feedY, feedZ] = feedPosition(dish);
  const { dz, slopeX, slopeY } = shapeAt(dish.reliefs, nodes);
  const curvature = 1 / (2 * dish.antenna.focalLength);
  const perWavelength = wavenumber / (2 * Math.PI);
  const elements = new Float64Array(ELEMENT * dz.length);
  const h = new Float64Array(6);
  for (let i = 0, at = 0; i < dz.length; i++, at += ELEMENT) {
    const x = nodes.x[i];
    const y = nodes.y[i];
    const z = (curvature * (x * x + y * y)) / 2 + dz[i];
    const distance = Math.sqrt((x - feedX) ** 2 + (y - feedY) ** 2 + (z - feedZ) ** 2);
    const inverse = 1 / distance;
    magnetic((x - feedX) * inverse, (y - feedY) * inverse, (z - feedZ) * inverse, inverse / wavenumber, h);
    // −j·k²/4π from the radiation integral, 2 from physical optics, and the spherical wave e^{−jkr}/kr.
    const size = perWavelength * nodes.area[i] * inverse * (dish.shading?.(x, y) ?? 1);
    const turns = perWavelength * distance;
    const phase = 2 * Math.PI * (turns - Math.round(turns));
    const re = -size * Math.sin(phase);
    const im = -size * Math.cos(phase);
    // n̂·dS is (−∂z/∂x, −∂z/∂y, 1) times the projected area.
    const normalX = -curvature * x - slopeX[i];
    const normalY = -curvature * y - slopeY[i];
    elements[at] = x * perWavelength;
    elements[at + 1] = y * perWavelength;
    elements[at + 2] = (z - pivotZ) * perWavelength;
    putProduct(elements, at + 3, normalY * h[4] - h[2], normalY * h[5] - h[3], re, im);
    putProduct(elements, at + 5, h[0] - normalX * h[4], h[1] - normalX * h[5], re, im);
    putProduct(elements, at + 7, normalX * h[2] - normalY * h[0], normalX * h[3] - normalY * h[1], re, im);
  }
  return { elements, wavelength: 1 / perWavelength };
}

function putProduct(into: Float64Array, at: number, aRe: number, aIm: number, bRe: number, bIm: number): void {
  into[at] = aRe * bRe - aIm * bIm;
  into[at + 1] = aRe * bIm + aIm * bRe;
}

export function elementCount({ elements }: Currents): number {
  return elements.length / ELEMENT;
}

/** The amplitude of the co-polar aperture field at each point, on an arbitrary scale. */
export function illuminationAt(dish: Dish, points: MapPoints): Float64Array {
  const { elements } = inducedCurrents(dish, { ...points, area: points.x.map(() => 1) });
  const part = polarizationOf(dish.feed) === 'x' ? 3 : 5;
  return points.x.map((_, i) => Math.sqrt(elements[ELEMENT * i + part] ** 2 + elements[ELEMENT * i + part + 1] ** 2));
}
