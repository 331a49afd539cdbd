// Edge diffraction, by the physical theory of diffraction: Michaeli's fringe currents of a half plane, as one electric
// line current along each rim. They depend on where they are seen from.
import { pickSamples, type Polarization, type Samples } from '../../model/samples.js';
import type { Vector } from '../../numerics/basics/arrays.js';
import { complexArray, type ComplexArray } from '../../numerics/basics/complex.js';
import { crossOf, inner, lengthOf, minus, plus, times, unit } from '../../numerics/basics/vectors.js';
import { ELEMENT } from '../elements.js';
import { plainSum } from '../plain-sum.js';
import { partOf, powerFlow } from './placed-feed.js';

/** Beyond this many times the limit of `grazingLimit`, the rounding is lost in double precision. */
const FAR_FROM_GRAZING = 70;

/** A short piece of a rim. */
export interface RimPiece {
  /** In metres, on the antenna's axes. */
  point: Vector;
  /** The unit normal on the lit side, and the unit tangent that points from the edge into the metal. */
  normal: Vector;
  inward: Vector;
  length: number;
  /** The incident E, and H times the impedance of free space. */
  electric: Float64Array;
  magnetic: Float64Array;
}

/** Gives a rim's elements as seen from a point, or from a direction at infinite `distance`. The array is used again. */
export type Fringe = (toward: Vector, distance: number) => Float64Array;

/**
 * An endless half plane radiates infinitely along its own surface, and a subreflector may see its dish in that direction.
 * A strip of length L has a lobe of finite height there, erf(√(jkL)·a)/a at a → 0. This is the a² that gives that height.
 */
export const grazingLimit = (wavenumber: number, length: number): number => Math.PI / (4 * wavenumber * length);

/**
 * Places and distances are in wavelengths from the point at the height `pivotZ`. Near the grazing direction, 1 − cos is
 * rounded off smoothly so that it never falls under `limit`.
 */
export function fringeOf(pieces: RimPiece[], wavelength: number, pivotZ: number, limit = Number.EPSILON): Fringe {
  const elements = new Float64Array(ELEMENT * pieces.length);
  const terms = pieces.map(({ point, normal, inward, length, electric, magnetic }, i) => {
    elements.set(times(minus(point, [0, 0, pivotZ]), 1 / wavelength), ELEMENT * i);
    const along = crossOf(inward, normal);
    const [e, h] = [electric, magnetic].map((field) => [0, 1].map((part) => partOf(field, part)));
    const flow = powerFlow(electric, magnetic);
    // Where the feed is dark there is no current, and any direction will do.
    const incident = lengthOf(flow) > 0 ? unit(flow) : times(normal, -1);
    const cosBeta = inner(incident, along);
    const sinBeta = Math.sqrt(1 - cosBeta * cosBeta);
    const cosPhi = Math.max(-1, Math.min(1, -inner(incident, inward) / sinBeta));
    const scale = length / wavelength / sinBeta;
    return {
      inward,
      along,
      grazing: plus(times(inward, sinBeta), times(along, cosBeta)),
      sinBeta,
      cotBeta: cosBeta / sinBeta,
      c: Math.sqrt(1 + cosPhi),
      fromH: h.map((part) => scale * inner(part, along)),
      fromE: e.map((part) => (scale * inner(part, along) * Math.sqrt(1 - cosPhi)) / sinBeta),
    };
  });
  return ([u, v, w], distance) => {
    for (let i = 0, at = 0; i < terms.length; i++, at += ELEMENT) {
      const { inward, along, grazing, sinBeta, cotBeta, c, fromH, fromE } = terms[i];
      const sx = u - elements[at] / distance;
      const sy = v - elements[at + 1] / distance;
      const sz = w - elements[at + 2] / distance;
      const cos = (sx * grazing[0] + sy * grazing[1] + sz * grazing[2]) / Math.sqrt(sx * sx + sy * sy + sz * sz);
      const apart = Math.max(1 - cos, 0);
      const a =
        Math.sqrt(apart > FAR_FROM_GRAZING * limit ? apart : apart + limit * Math.exp(-apart / (2 * limit))) / sinBeta;
      for (let part = 0; part < 2; part++) {
        const across = fromH[part] / (a * (a + c));
        const lengthwise = across * (1 + a * c) * cotBeta - fromE[part] / (a + c);
        for (let axis = 0; axis < 3; axis++)
          elements[at + 3 + 2 * axis + part] = across * inward[axis] + lengthwise * along[axis];
      }
    }
    return elements;
  };
}

export function fringeField(
  fringe: Fringe,
  wavelength: number,
  samples: Samples,
  polarization: Polarization,
): ComplexArray {
  const { u, v, range } = samples;
  const field = complexArray(u.length);
  for (let i = 0; i < u.length; i++) {
    const elements = fringe([u[i], v[i], Math.sqrt(1 - u[i] ** 2 - v[i] ** 2)], (range?.[i] ?? Infinity) / wavelength);
    const { re, im } = plainSum({ elements, wavelength }, pickSamples(samples, [i]), polarization);
    [field.re[i], field.im[i]] = [re[0], im[0]];
  }
  return field;
}
