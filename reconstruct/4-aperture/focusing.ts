import { heightRange, surfaceHeight } from '../../model/optics/paraboloid.js';
import type { Setup } from '../../model/setup.js';
import { complexArray, type ComplexArray } from '../../numerics/basics/complex.js';
import { axisValue, type Lattice } from '../../numerics/interpolation/lattice.js';
import { mean } from '../../numerics/statistics/moments.js';
import type { Raster } from '../3-resampling/raster.js';

/** r/R on the axis: at finite range, a point appears in the image at its place times this. */
export function magnification({ antenna, pivotZ }: Setup, inverseRange: number, x: number, y: number): number {
  return 1 / Math.hypot(x * inverseRange, y * inverseRange, 1 - (surfaceHeight(antenna, x, y) - pivotZ) * inverseRange);
}

/** Factors that centre the image on the axis, and move the phase from the pivot to the dish's middle plane to focus it. */
export function focusingFactors(setup: Setup, raster: Raster, image: Lattice, inverseRange: number): ComplexArray {
  const depth = mean(heightRange(setup.antenna)) - setup.pivotZ;
  const factors = complexArray(raster.measured.length);
  for (let node = 0; node < factors.re.length; node++) {
    const [column, row] = [node % raster.x.count, Math.floor(node / raster.x.count)];
    const sag = 1 - Math.sqrt(Math.max(0, 1 - axisValue(raster.x, column) ** 2 - axisValue(raster.y, row) ** 2));
    const centring = column * raster.x.step * image.x.first + row * raster.y.step * image.y.first;
    // A plane at that depth lags by depth·(1 − cos θ), magnified at finite range by r/(r − depth).
    const phase = setup.wavenumber * ((depth * sag) / (1 - depth * inverseRange) - centring);
    factors.re[node] = Math.cos(phase);
    factors.im[node] = Math.sin(phase);
  }
  return factors;
}

/** Writes the measured nodes, each times its factor, into the corner of an interleaved grid that is `columns` wide. */
export function putSamples(
  { x, measured }: Raster,
  { re, im }: ComplexArray,
  factors: ComplexArray,
  grid: Float64Array,
  columns: number,
): void {
  for (let node = 0; node < re.length; node++) {
    if (!measured[node]) continue;
    const at = 2 * (Math.floor(node / x.count) * columns + (node % x.count));
    grid[at] = re[node] * factors.re[node] - im[node] * factors.im[node];
    grid[at + 1] = re[node] * factors.im[node] + im[node] * factors.re[node];
  }
}
