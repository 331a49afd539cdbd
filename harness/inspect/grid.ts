import { type Samples, widestSine } from '../../model/samples.js';
import { DEGREE } from '../../model/units.js';
import { extent } from '../../numerics/basics/arrays.js';
import { median } from '../../numerics/statistics/moments.js';
import { gapsOf, type Sampling, usualSpacing } from './sampling.js';

/** How a field was sampled. A sine s is given as the angle asin(s). */
export interface GridFigures {
  type: Exclude<Sampling['type'], 'azel'>;
  /** What a raster is even in: u and v, or a mount's offsets in azimuth and elevation. */
  axes?: 'uv' | 'azel';
  samples: number;
  /** A raster's columns and rows, or the number of cuts or circles. */
  size?: number[];
  /** The nodes of a raster that have no sample. */
  missing?: number;
  /** Along the axes of a raster; in θ for cuts and circles; to the nearest neighbour for scattered points. */
  stepDeg: number[];
  uDeg: number[];
  vDeg: number[];
  rangeM?: number[];
  /** λ over the window's narrower width. Cuts fill no window, and have none. */
  resolutionM?: number;
  /** λ over the coarser step. */
  largestDiameterM?: number;
}

export const sineToDegrees = (sine: number): number => Math.asin(Math.min(1, sine)) / DEGREE;

/** The size and the steps, as sines, of each kind of sampling. */
function patternOf(samples: Samples, sampling: Sampling): Pick<GridFigures, 'size' | 'missing'> & { steps: number[] } {
  if (sampling.type === 'scattered') return { steps: [usualSpacing(samples, 1)] };
  if ('lattice' in sampling) {
    const { x, y } = sampling.lattice;
    return {
      size: [x.count, y.count],
      missing: Math.max(0, x.count * y.count - samples.u.length),
      steps: [x.step, y.step].map((step) => (sampling.type === 'azel' ? Math.sin(step) : step)),
    };
  }
  const { type, runs } = sampling;
  const thetas =
    type === 'cuts' ? runs.map(({ points }) => points.map(({ angle }) => angle)) : [runs.map(({ fixed }) => fixed)];
  return { size: [runs.length], steps: [Math.sin(median(thetas.flatMap(gapsOf)))] };
}

/** The widest gap along any circle, as a sine. */
function gapAround(sampling: Sampling): number {
  if (sampling.type !== 'circles') return 0;
  const gaps = sampling.runs.map(
    ({ fixed, points }) => Math.sin(fixed) * median(gapsOf(points.map(({ angle }) => angle))),
  );
  return Math.max(0, extent(gaps)[1]);
}

export function gridFigures(samples: Samples, sampling: Sampling, wavelength?: number): GridFigures {
  const { steps: found, ...size } = patternOf(samples, sampling);
  const steps = found.filter((step) => step > 0);
  const [across, up] = [extent(samples.u), extent(samples.v)];
  const width = sampling.type === 'circles' ? 2 * widestSine(samples) : Math.min(across[1] - across[0], up[1] - up[0]);
  const images = wavelength && sampling.type !== 'cuts' && steps.length > 0 && width > 0;
  return {
    ...('lattice' in sampling
      ? { type: 'raster', axes: sampling.type === 'azel' ? 'azel' : 'uv' }
      : { type: sampling.type }),
    samples: samples.u.length,
    ...size,
    stepDeg: steps.map(sineToDegrees),
    uDeg: across.map(sineToDegrees),
    vDeg: up.map(sineToDegrees),
    rangeM: samples.range && extent(samples.range),
    ...(images && {
      resolutionM: wavelength / width,
      largestDiameterM: wavelength / Math.max(...steps, gapAround(sampling)),
    }),
  };
}
