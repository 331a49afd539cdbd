import { raster, smallScenario } from '../../dishes.js';

export const zernikes = (...terms) => terms.map(([n, m, amplitudeMm]) => ({ type: 'zernike', n, m, amplitudeMm }));

/** No mirror and no half turn leaves it alone. */
export const LOPSIDED = zernikes([2, -2, 0.2], [2, 2, 0.1], [3, 1, 0.3], [3, -3, -0.2], [4, 0, 0.15]);

/** Three maps of a 2 m dish at a wavelength of 10 mm. */
export function powerScenario(changes = {}, power = {}, measurement = {}) {
  return smallScenario(
    {
      name: 'dish',
      antenna: { diameterM: 2, focalLengthM: 0.8, blockageRadiusM: 0.1 },
      deformations: LOPSIDED,
      ...changes,
    },
    { grid: raster(2, 29, 0.5), power: { defocusMm: [-12, 0, 12], ...power }, ...measurement },
  );
}

export const PANELED = {
  diameterM: 2,
  focalLengthM: 0.8,
  rings: [
    { innerM: 0.1, outerM: 0.55, panels: 6 },
    { innerM: 0.55, outerM: 1, panels: 12, offsetDeg: 10 },
  ],
};
