import { rimRadius } from '../../model/antenna.js';
import { heightRange } from '../../model/optics/paraboloid.js';
import { type Samples, widestSine } from '../../model/samples.js';
import { largestMagnitude } from '../../numerics/basics/arrays.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { factorCholesky } from '../../numerics/linear-algebra/cholesky.js';
import { jinc } from '../../numerics/special-functions/jinc.js';
import type { Observation } from '../1-observation/observation.js';

/** Samples of a field that is band-limited in u and v to a disc of radius `bandwidth`. */
export interface BandLimited {
  samples: Samples;
  bandwidth: number;
}

/** The bandwidth is k times the radius of the dish as the samples see it. */
export const bandLimitOf = oncePer(({ setup, samples }: Observation): BandLimited => {
  const rim = rimRadius(setup.antenna);
  const depth = largestMagnitude(heightRange(setup.antenna).map((z) => z - setup.pivotZ));
  return { samples, bandwidth: setup.wavenumber * (rim * (samples.range ? 1.02 : 1) + depth * widestSine(samples)) };
});

/** The correlation of such a field between one direction and the listed samples. */
export function correlations({ u, v }: Samples, bandwidth: number, near: number[], atU: number, atV: number): number[] {
  return near.map((i) => jinc(bandwidth * Math.sqrt((u[i] - atU) ** 2 + (v[i] - atV) ** 2)));
}

/** The Cholesky factor of the listed samples' correlation, with white noise of relative power `nugget`. */
export function factorCorrelation(samples: Samples, bandwidth: number, near: number[], nugget: number): Float64Array {
  const { u, v } = samples;
  const size = near.length;
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      matrix[i * size + j] = jinc(
        bandwidth * Math.sqrt((u[near[i]] - u[near[j]]) ** 2 + (v[near[i]] - v[near[j]]) ** 2),
      );
    }
    matrix[i * size + i] = 1 + nugget;
  }
  return factorCholesky(matrix);
}
