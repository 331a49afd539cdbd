import { frequencyGHz, raster } from '../../dishes.js';

const rings = [
  { innerM: 0.3, outerM: 0.9, panels: 6 },
  { innerM: 0.9, outerM: 1.5, panels: 11, offsetDeg: 7 },
];

/** A 3 m dish with other optics, whose subreflector is some 50 wavelengths across. */
export function optics(antenna, taperAngleDeg, changes = {}, measurement = {}) {
  return {
    version: 1,
    antenna: { diameterM: 3, focalLengthM: 1.2, rings, ...antenna },
    frequencyGHz,
    feed: { type: 'gaussian', taperDb: -11, taperAngleDeg },
    measurement: { grid: raster(3, 25), ...measurement },
    ...changes,
  };
}

/** Each has a magnification of 5. */
export const CASSEGRAIN = { eccentricity: 1.5, interfocalM: 1.05 };
export const GREGORIAN = { eccentricity: 2 / 3, interfocalM: 0.9 };
/** The rim as their feeds see it: 2·atan(D/4Mf). */
export const RIM_DEG = 14.25;

export const dual = (subreflector, changes, measurement) => optics({ subreflector }, RIM_DEG, changes, measurement);
