import { type Antenna, rimRadius } from '../../model/antenna.js';
import { twoDigits } from '../../model/units.js';
import { dot, extent, linspace } from '../../numerics/basics/arrays.js';
import { sum } from '../../numerics/statistics/moments.js';
import { CERTAIN, LEAST_SHIFT, type Light } from './light.js';
import type { ApertureLook } from './look.js';
import { roundCircle } from './radial-profile.js';

/** The rim is off by more than this part of its radius only through a wrong scale. */
const LEAST_SCALE_ERROR = 0.005;

/** Warns where the aperture's edge is not where the antenna's rim is. */
export function rimWarnings(
  antenna: Antenna,
  { measured, declared, resolution }: ApertureLook,
  { scatter }: Light,
): string[] {
  const rim = rimRadius(antenna);
  const [seen, expected] = [measured, declared].map((read) => {
    // The edge is where the amplitude falls fastest. Its centroid there does not depend on the taper.
    const radii = linspace(0.75 * rim, 1.25 * rim, Math.ceil((2 * rim) / resolution) + 2);
    const profile = radii.map((rho) => roundCircle(read, rho));
    const falls = profile.map((level, i) => profile[i - 1] - profile[i + 1] || 0);
    const steepest = extent(falls)[1];
    const near = radii[falls.indexOf(steepest)];
    const weights = falls.map((fall, i) =>
      Math.abs(radii[i] - near) < resolution ? Math.max(0, fall - steepest / 3) : 0,
    );
    return dot(radii, weights) / sum(weights);
  });
  const error = seen / expected - 1;
  const isSharp = CERTAIN * roundCircle(scatter, rim - 2 * resolution) < 1 && rim > 4 * resolution;
  if (!(isSharp && Math.abs(error) > Math.max(LEAST_SCALE_ERROR, (LEAST_SHIFT * resolution) / rim))) return [];
  return [
    `The aperture looks ${twoDigits(100 * Math.abs(error))} % ${error > 0 ? 'larger' : 'smaller'} than the antenna, so panels are read in the wrong places, and the error bars do not allow for that. Check frequencyGHz, the antenna's diameter and rings, and the scale of the angles.`,
  ];
}
