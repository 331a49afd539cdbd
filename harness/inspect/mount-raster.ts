import { offsetsOfDirection, type Samples } from '../../model/samples.js';
import { findLattice, type Lattice } from '../../numerics/interpolation/lattice.js';
import { LATTICE_SLACK } from '../../reconstruct/3-resampling/raster.js';

/** The even raster of azimuth and elevation offsets, in radians, that the samples follow about a source at `elevation`. */
export function mountRaster({ u, v }: Samples, elevation: number): Lattice | undefined {
  const [across, up] = [new Float64Array(u.length), new Float64Array(u.length)];
  for (let i = 0; i < u.length; i++) [across[i], up[i]] = offsetsOfDirection(u[i], v[i], elevation);
  return up.every(Number.isFinite) ? findLattice(across, up, LATTICE_SLACK) : undefined;
}
