// Lays sources and targets out as numerics/wasm/assembly/radiation.ts reads them.
import { ludwig3, type Polarization, type Samples } from '../../model/samples.js';
import { kernels, scratch } from '../../numerics/wasm/kernels.js';
import type { Scratch } from '../../numerics/wasm/signatures.js';
import { ELEMENT } from '../elements.js';

/** The numbers stored for two sources, and for one target. */
export const PAIR_LENGTH = 22;
const TARGET_LENGTH = 9;

/** The plane wave e^{2πj(x·u + y·v)} that is divided out of each term, with u and v measured from a centre. */
export interface PlaneWaves {
  x: Float64Array;
  y: Float64Array;
}

/** An odd count of sources is made even with one that carries no current. It lies at the last, where no target can be. */
export function packSources(elements: Float64Array, waves?: PlaneWaves): Scratch {
  const count = elements.length / ELEMENT;
  const packed = scratch(PAIR_LENGTH * Math.ceil(count / 2));
  for (let i = 0; i < count; i++) {
    const to = PAIR_LENGTH * (i >> 1) + (i & 1);
    for (let part = 0; part < ELEMENT; part++) packed[to + 2 * part] = elements[ELEMENT * i + part];
    if (!waves) continue;
    packed[to + 2 * ELEMENT] = waves.x[i];
    packed[to + 2 * ELEMENT + 2] = waves.y[i];
  }
  if (count % 2)
    for (let at = packed.length - PAIR_LENGTH, axis = 0; axis < 3; axis++, at += 2) packed[at + 1] = packed[at];
  return packed;
}

export function packTargets(
  { u, v, range }: Samples,
  wavelength: number,
  polarization: Polarization,
  [centreU, centreV]: [number, number] = [0, 0],
): Scratch {
  const packed = scratch(TARGET_LENGTH * u.length);
  for (let i = 0, to = 0; i < u.length; i++, to += TARGET_LENGTH) {
    const probe = ludwig3(u[i], v[i], polarization);
    packed[to] = u[i];
    packed[to + 1] = v[i];
    packed[to + 2] = Math.sqrt(1 - u[i] * u[i] - v[i] * v[i]);
    packed[to + 3] = range ? wavelength / range[i] : 0;
    for (let axis = 0; axis < 3; axis++) packed[to + 4 + axis] = probe[axis];
    packed[to + 7] = u[i] - centreU;
    packed[to + 8] = v[i] - centreV;
  }
  return packed;
}

/** The field of all the sources at each target, interleaved. */
export function sumsAt(sources: Scratch, targets: Scratch): Scratch {
  const sums = scratch((2 * targets.length) / TARGET_LENGTH);
  kernels.radiationSums(
    sources.byteOffset,
    sources.length / PAIR_LENGTH,
    targets.byteOffset,
    sums.length / 2,
    sums.byteOffset,
  );
  return sums;
}

/** Each source's field at each target, interleaved. The axis named is the one that varies slowest. */
export function termsAt(
  sources: Scratch,
  targets: Scratch,
  outer: 'source' | 'target',
  into: Scratch = scratch((4 * sources.length * targets.length) / (PAIR_LENGTH * TARGET_LENGTH)),
): Scratch {
  const [pairs, count] = [sources.length / PAIR_LENGTH, targets.length / TARGET_LENGTH];
  const [sourceStride, targetStride] = outer === 'source' ? [count, 1] : [1, 2 * pairs];
  kernels.radiationTerms(
    sources.byteOffset,
    pairs,
    targets.byteOffset,
    count,
    into.byteOffset,
    sourceStride,
    targetStride,
  );
  return into;
}
