import { pathFactor } from '../../model/antenna.js';
import type { Setup } from '../../model/setup.js';
import type { MapPoints } from '../../model/surface-map.js';
import { planeRemover } from '../../numerics/linear-algebra/plane-fit.js';
import { weightedMoments } from '../../numerics/statistics/moments.js';
import { illuminationAt } from '../../simulator/currents.js';

export interface SurfaceQuality {
  /** The RMS about the mean, by area and by area times the amplitude of the illumination. */
  rms: number;
  weightedRms: number;
  /** The gain where the beam points, over that of a perfect surface, as an amplitude ratio. */
  coherence: number;
}

export function qualityMeter(setup: Setup, points: MapPoints): (dz: Float64Array) => SurfaceQuality {
  const { x, y, area } = points;
  const weights = illuminationAt({ ...setup, reliefs: [] }, points).map((amplitude, i) => amplitude * area[i]);
  const perMetre = x.map((_, i) => setup.wavenumber * pathFactor(setup.antenna, Math.sqrt(x[i] ** 2 + y[i] ** 2)));
  const removePlane = planeRemover(x, y, weights);
  return (dz) => {
    const phase = new Float64Array(dz.length);
    for (let i = 0; i < dz.length; i++) phase[i] = perMetre[i] * dz[i];
    removePlane(phase);
    let [re, im, total] = [0, 0, 0];
    for (let i = 0; i < dz.length; i++) {
      re += weights[i] * Math.cos(phase[i]);
      im += weights[i] * Math.sin(phase[i]);
      total += weights[i];
    }
    return {
      rms: weightedMoments(dz, area).deviation,
      weightedRms: weightedMoments(dz, weights).deviation,
      coherence: Math.hypot(re, im) / total,
    };
  };
}
