import { plannedSamples, setupOf } from '../harness/reflector/setup.js';
import type { Measurement, ReflectorScenario, UvGrid } from '../model/scenario.generated.js';
import { DEGREE } from '../model/units.js';
import type { Observation } from '../reconstruct/1-observation/observation.js';
import type { Dish } from '../simulator/relief.js';
import { deform } from '../simulator/truth/deformations/index.js';
import type { Size } from './measure.js';

/** The papers' raster, widened at the same step to `points` across. */
export function notoGrid(points: number): UvGrid & { points: number; halfWidthDeg: number } {
  return { type: 'uv', points, halfWidthDeg: Math.asin((Math.sin(1.25 * DEGREE) * (points - 1)) / 64) / DEGREE };
}

export const pointsAt = (size: Size): number => (size === 1 ? 65 : 205);

export const ONE_PANEL: ReflectorScenario['deformations'] = [{ type: 'panel', ring: 5, panel: 7, pistonMm: 0.2 }];

/** Noto with every panel displaced, afresh in each draw. */
export function noto(size: Size, measurement: Measurement = {}): ReflectorScenario {
  return {
    version: 1,
    antenna: 'noto',
    frequencyGHz: 11.42,
    deformations: [{ type: 'randomPanels', rmsMm: 0.2 }],
    measurement: { grid: notoGrid(pointsAt(size)), pivotZM: 10.24, ...measurement },
  };
}

export function dishOf(scenario: ReflectorScenario, draw: number = 0): Dish {
  return deform(setupOf(scenario), scenario.deformations ?? [], draw);
}

export function observationOf(scenario: ReflectorScenario): Observation {
  return { setup: setupOf(scenario), samples: plannedSamples(scenario) };
}
