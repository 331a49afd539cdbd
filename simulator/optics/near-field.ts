// The field of a subreflector's currents on the main reflector. Points are in metres, and each gets 6 numbers.
import { TURN } from '../../numerics/basics/angles.js';
import type { Vector } from '../../numerics/basics/arrays.js';
import { minus, times } from '../../numerics/basics/vectors.js';
import { subtractMultiple } from '../../numerics/linear-algebra/orthonormal.js';
import { kernels, scratch, scratchCopy, withScratch } from '../../numerics/wasm/kernels.js';
import { ELEMENT } from '../elements.js';
import { packSources, PAIR_LENGTH } from '../fast/packing.js';
import type { SubreflectorCurrents } from './subreflector-currents.js';

/** Sources are packed this many at a time, which bounds the scratch memory. */
const BATCH = 16384;

function addMagnetic(elements: Float64Array, places: number[], into: Float64Array): void {
  withScratch(() => {
    const [targets, sums] = [scratchCopy(places), scratch(2 * places.length)];
    for (let at = 0; at < elements.length; at += ELEMENT * BATCH) {
      withScratch(() => {
        const batch = elements.subarray(at, at + ELEMENT * BATCH);
        const sources = packSources(batch);
        kernels.magneticSums(
          sources.byteOffset,
          sources.length / PAIR_LENGTH,
          targets.byteOffset,
          places.length / 3,
          sums.byteOffset,
        );
      });
    }
    subtractMultiple(into, sums, -1);
  });
}

/** Σ [J − (J·R̂)R̂ − (j/kR + 1/(kR)²)·(J − 3(J·R̂)R̂)]·e^{−jkR}/kR. Only rims need it, so it has no kernel. */
function addElectric(elements: Float64Array, places: number[], into: Float64Array): void {
  const ray = new Float64Array(3);
  for (let target = 0; 3 * target < places.length; target++) {
    for (let at = 0; at < elements.length; at += ELEMENT) {
      for (let axis = 0; axis < 3; axis++) ray[axis] = places[3 * target + axis] - elements[at + axis];
      const square = ray[0] * ray[0] + ray[1] * ray[1] + ray[2] * ray[2];
      const distance = Math.sqrt(square);
      const small = 1 / (TURN * distance);
      const phase = TURN * (distance - Math.round(distance));
      const cos = small * Math.cos(phase);
      const sin = -small * Math.sin(phase);
      const leanRe = (elements[at + 3] * ray[0] + elements[at + 5] * ray[1] + elements[at + 7] * ray[2]) / square;
      const leanIm = (elements[at + 4] * ray[0] + elements[at + 6] * ray[1] + elements[at + 8] * ray[2]) / square;
      for (let axis = 0; axis < 3; axis++) {
        const farRe = elements[at + 3 + 2 * axis] - leanRe * ray[axis];
        const farIm = elements[at + 4 + 2 * axis] - leanIm * ray[axis];
        const closeRe = farRe - 2 * leanRe * ray[axis];
        const closeIm = farIm - 2 * leanIm * ray[axis];
        const re = farRe + small * (closeIm - small * closeRe);
        const im = farIm - small * (closeRe + small * closeIm);
        into[6 * target + 2 * axis] += re * cos - im * sin;
        into[6 * target + 2 * axis + 1] += re * sin + im * cos;
      }
    }
  }
}

export type FieldKind = 'electric' | 'magnetic';

/** Gives E, or H times the impedance of free space, at any points. */
export type NearField = (kind: FieldKind, points: Vector[]) => Float64Array;

export function nearFieldOf(
  { currents: { elements, wavelength }, fringe }: SubreflectorCurrents,
  pivotZ: number,
): NearField {
  return (kind, points) => {
    const add = kind === 'electric' ? addElectric : addMagnetic;
    const places = points.map((point) => times(minus(point, [0, 0, pivotZ]), 1 / wavelength));
    const field = new Float64Array(6 * points.length);
    add(elements, places.flat(), field);
    if (fringe) places.forEach((place, i) => add(fringe(place, 1), place, field.subarray(6 * i, 6 * i + 6)));
    return field;
  };
}
