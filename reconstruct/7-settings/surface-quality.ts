import { pathFactor } from '../../model/optics/paraboloid.js';
import type { Setup } from '../../model/setup.js';
import type { MapPoints } from '../../model/surface-map.js';
import { planeRemover } from '../../numerics/linear-algebra/plane-fit.js';
import { sum, weightedMoments } from '../../numerics/statistics/moments.js';
import { illuminationAt } from '../../simulator/currents.js';

export interface SurfaceQuality {
  /** The RMS about the mean, by area and by area times the amplitude of the illumination. */
  rms: number;
  weightedRms: number;
  /** The gain where the beam points, over that of a perfect surface, as an amplitude ratio. */
  coherence: number;
}

/** Under this squared phase, as most of a good dish is, a short series gives the sine and cosine to 10⁻⁹. */
const SERIES_LIMIT = 0.025;

export function qualityMeter(setup: Setup, points: MapPoints): (dz: Float64Array) => SurfaceQuality {
  const { x, y, area } = points;
  const weights = illuminationAt({ ...setup, reliefs: [] }, points).map((amplitude, i) => amplitude * area[i]);
  const perMetre = x.map((_, i) => setup.wavenumber * pathFactor(setup.antenna, x[i], y[i]));
  const removePlane = planeRemover(x, y, weights);
  const total = sum(weights);
  return (dz) => {
    const phase = new Float64Array(dz.length);
    for (let i = 0; i < dz.length; i++) phase[i] = perMetre[i] * dz[i];
    removePlane(phase);
    let re = 0;
    let im = 0;
    for (let i = 0; i < dz.length; i++) {
      const square = phase[i] * phase[i];
      const isSmall = square < SERIES_LIMIT;
      re += weights[i] * (isSmall ? 1 - square * (1 / 2 - square * (1 / 24 - square / 720)) : Math.cos(phase[i]));
      im += weights[i] * (isSmall ? phase[i] * (1 - square * (1 / 6 - square / 120)) : Math.sin(phase[i]));
    }
    return {
      rms: weightedMoments(dz, area).deviation,
      weightedRms: weightedMoments(dz, weights).deviation,
      coherence: Math.hypot(re, im) / total,
    };
  };
}
