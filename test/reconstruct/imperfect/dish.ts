import { raster, WAVELENGTH } from '../../dishes.js';

export const FAULTS = [
  { type: 'panel', ring: 2, panel: 4, pistonMm: 0.2 },
  { type: 'panel', ring: 3, panel: 9, pistonMm: -0.12 },
];

/** A 5 m dish of 30 panels, with nothing symmetric about it. Two are displaced, and `deformations` come on top. */
export function dish({ deformations = [], faults = FAULTS, ...measurement } = {}) {
  return {
    version: 1,
    antenna: {
      diameterM: 5,
      focalLengthM: 2.1,
      rings: [
        { innerM: 0.35, outerM: 1.1, panels: 5, offsetDeg: 14 },
        { innerM: 1.1, outerM: 1.8, panels: 9, offsetDeg: -31 },
        { innerM: 1.8, outerM: 2.5, panels: 16, offsetDeg: 6 },
      ],
    },
    frequencyGHz: 0.299792458 / WAVELENGTH,
    feed: { type: 'gaussian', taperDb: -9, taperAngleDeg: 61 },
    deformations: [...faults, ...deformations],
    measurement: { grid: raster(5, [37, 35], 0.75), noise: { snrDb: 70, seed: 4 }, ...measurement },
  };
}
