import type { Setup } from '../model/setup.js';
import type { MapPoints } from '../model/surface-map.js';

/** A displacement along z, and its gradient, at a list of points. */
export interface SurfaceShape {
  dz: Float64Array;
  slopeX: Float64Array;
  slopeY: Float64Array;
}

/** A departure from the paraboloid. It is smooth within each panel, and may step between them. */
export interface Relief {
  /** The highest spatial frequency that it holds, in radians per metre; the quadrature must resolve it. */
  detail: number;
  addTo(shape: SurfaceShape, points: MapPoints): void;
}

/** An instrument together with the state of its surface. */
export interface Dish extends Setup {
  reliefs: Relief[];
  /** A smooth factor on the amplitude of the feed's illumination. */
  shading?: (x: number, y: number) => number;
}

export function shapeAt(reliefs: Relief[], points: MapPoints): SurfaceShape {
  const count = points.x.length;
  const shape = { dz: new Float64Array(count), slopeX: new Float64Array(count), slopeY: new Float64Array(count) };
  for (const relief of reliefs) relief.addTo(shape, points);
  return shape;
}

/** The relief of a function that gives the displacement and its gradient anywhere. */
export function smoothRelief(
  detail: number,
  at: (x: number, y: number) => [dz: number, slopeX: number, slopeY: number],
): Relief {
  return {
    detail,
    addTo({ dz, slopeX, slopeY }, { x, y }) {
      for (let i = 0; i < x.length; i++) {
        const point = at(x[i], y[i]);
        dz[i] += point[0];
        slopeX[i] += point[1];
        slopeY[i] += point[2];
      }
    },
  };
}

export function reliefDetail({ reliefs }: Dish): number {
  return Math.max(0, ...reliefs.map((relief) => relief.detail));
}
