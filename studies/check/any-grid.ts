import type { Grid } from '../../model/scenario.generated.js';
import { DEGREE } from '../../model/units.js';
import { randomStream } from '../../numerics/statistics/random.js';

export type Sampling = 'uv' | 'oblong' | 'azel' | 'circles' | 'cuts' | 'scattered';

/** The simplest comes first, which is where shrinking leads. */
export const SAMPLINGS: Sampling[] = ['uv', 'oblong', 'azel', 'circles', 'cuts', 'scattered'];

export interface GridChoices {
  sampling: Sampling;
  /** The least number of resolution cells across the dish. */
  cells: number;
  /** λ/D. */
  beamwidth: number;
  /** The step, in λ/D. */
  fineness: number;
  elevationDeg: number;
}

/** A number short enough to read in a saved scenario. */
export const tidy = (value: number): number => Number(value.toPrecision(4));

/** A round window needs this much more width than a square one to resolve as well. */
const ROUND_WIDENING = 1.13;
/** How far a scattered sample strays from its place in a raster, in steps. */
const STRAY = 0.15;

export function gridOf({ sampling, cells, beamwidth, fineness, elevationDeg }: GridChoices): Grid {
  const step = fineness * beamwidth;
  const points = Math.ceil(cells / fineness) + 1;
  const halfWidthOf = (count: number): number => tidy(Math.asin((step * (count - 1)) / 2) / DEGREE);
  const circles = Math.ceil((ROUND_WIDENING * (points - 1)) / 2);
  switch (sampling) {
    case 'uv':
      return { type: 'uv', points, halfWidthDeg: halfWidthOf(points) };
    case 'oblong':
      return { type: 'uv', points: [points + 5, points], halfWidthDeg: [halfWidthOf(points + 3), halfWidthOf(points)] };
    case 'azel':
      return { type: 'azel', points, halfWidthDeg: halfWidthOf(points), elevationDeg };
    case 'circles':
      return { type: 'circles', circles, maxThetaDeg: halfWidthOf(2 * circles + 1) };
    case 'cuts': {
      const count = Math.ceil(Math.PI * circles);
      const phiDeg = Array.from({ length: count }, (_, i) => tidy((180 * i) / count));
      return { type: 'cuts', phiDeg, points: 2 * circles + 1, halfWidthDeg: halfWidthOf(2 * circles + 1) };
    }
    case 'scattered': {
      const random = randomStream(points, 'scattered samples', 0);
      const place = (index: number): number =>
        tidy(step * (index - (points - 1) / 2 + STRAY * (2 * random.uniform() - 1)));
      return {
        type: 'points',
        points: Array.from({ length: points ** 2 }, (_, i) => [place(i % points), place(Math.floor(i / points))]),
      };
    }
  }
}
