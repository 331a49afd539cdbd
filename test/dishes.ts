import fc from 'fast-check';
import { plannedSamples, setupOf } from '../harness/reflector/setup.js';
import { pickPoints } from '../model/surface-map.js';
import { scoreSurface } from '../scoring/reflector/surface.js';
import { truthUnder } from '../scoring/reflector/truth.js';
import { computeField } from '../simulator/field.js';
import { deform } from '../simulator/truth/deformations/index.js';

/** At this frequency the wavelength is 10 mm. */
export const frequencyGHz = 29.9792458;
export const WAVELENGTH = 0.01;

/** A uv raster of `points` across, at `fineness` times λ/D. */
export function raster(diameterM, points, fineness = 0.8) {
  const halfWidth = (count) => (Math.asin((fineness * WAVELENGTH * (count - 1)) / 2 / diameterM) * 180) / Math.PI;
  return { type: 'uv', points, halfWidthDeg: Array.isArray(points) ? points.map(halfWidth) : halfWidth(points) };
}

/** A 4 m dish of 18 panels, each some ten resolution cells across. */
export const smallAntenna = {
  diameterM: 4,
  focalLengthM: 1.5,
  rings: [
    { innerM: 0.3, outerM: 1.15, panels: 6 },
    { innerM: 1.15, outerM: 2, panels: 12 },
  ],
};

/** Sixteen four-sided panels on a sheared lattice, named A1 to D4, with no symmetry about either axis. */
export const tiledAntenna = {
  diameterM: 4,
  focalLengthM: 1.5,
  panels: Array.from({ length: 16 }, (_, i) => ({
    name: `${'ABCD'[i >> 2]}${(i % 4) + 1}`,
    outlineM: [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ].map(([right, up]) => {
      const [column, row] = [(i % 4) + right - 2, (i >> 2) + up - 2];
      return [0.66 * column + 0.07 * row, 0.68 * row];
    }),
  })),
};

export function smallScenario(changes = {}, measurement = {}) {
  return {
    version: 1,
    antenna: smallAntenna,
    frequencyGHz,
    feed: { type: 'gaussian', taperDb: -8, taperAngleDeg: 67 },
    deformations: [{ type: 'panel', ring: 2, panel: 2, pistonMm: 0.1 }],
    measurement: { grid: raster(4, 33), ...measurement },
    ...changes,
  };
}

export const dishOf = (scenario, draw = 0) => deform(setupOf(scenario), scenario.deformations ?? [], draw);

export const fieldOf = (scenario, options = {}) =>
  computeField(dishOf(scenario), plannedSamples(scenario), options).field;

export const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);

/** Small perfect dishes of two rings, with any depth, feed polarisation and pivot, on odd and even grids. */
export const anySmallScenario = fc
  .record({
    diameterM: between(3, 5),
    focalRatio: between(0.33, 0.6),
    split: between(0.52, 0.62),
    panels: fc.tuple(fc.constantFrom(4, 6), fc.constantFrom(8, 10, 12)),
    offsetDeg: fc.constantFrom(0, 7, -20),
    polarization: fc.constantFrom('x', 'y'),
    gaussian: fc.boolean(),
    points: fc.integer({ min: 32, max: 37 }),
    pivot: between(0, 1),
  })
  .map(({ diameterM, focalRatio, split, panels, offsetDeg, polarization, gaussian, points, pivot }) => ({
    version: 1,
    antenna: {
      diameterM,
      focalLengthM: focalRatio * diameterM,
      rings: [
        { innerM: 0.07 * diameterM, outerM: (split * diameterM) / 2, panels: panels[0] },
        { innerM: (split * diameterM) / 2, outerM: diameterM / 2, panels: panels[1], offsetDeg },
      ],
    },
    frequencyGHz,
    feed: gaussian
      ? { type: 'gaussian', taperDb: -9, taperAngleDeg: 65, polarization }
      : { type: 'dipole', polarization },
    measurement: { grid: raster(diameterM, points), pivotZM: pivot * focalRatio * diameterM },
  }));

/** The metrics of a map whose areas are given, with no term fitted and nothing counted as a gap. */
export const scoreAsGiven = (dish, map) =>
  scoreSurface(truthUnder(dish, dish), map, { points: pickPoints(map, new Int32Array(0)), panels: [] });
