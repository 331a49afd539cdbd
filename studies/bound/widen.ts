import { InputError } from '../../model/input-error.js';
import type { Grid } from '../../model/scenario.generated.js';
import { DEGREE } from '../../model/units.js';

/** A raster about `factor` times as wide at the same step, which holds all of the original's samples. */
export function widenedGrid(grid: Grid, factor: number): Grid {
  if (grid.type !== 'uv' && grid.type !== 'azel')
    throw new InputError(`expected a uv or azel grid to extend, found ${grid.type}`);
  const along = (value: number | number[], axis: number): number => (Array.isArray(value) ? value[axis] : value);
  const axes = [0, 1].map((axis) => {
    const [steps, half] = [along(grid.points, axis) - 1, along(grid.halfWidthDeg, axis)];
    const more = steps + 2 * Math.round((steps * (factor - 1)) / 2);
    const wider =
      grid.type === 'uv' ? Math.asin((Math.sin(half * DEGREE) * more) / steps) / DEGREE : (half * more) / steps;
    if (!(wider < 90)) throw new InputError('the window would reach beyond 90°: expected a smaller factor');
    return { points: more + 1, half: wider };
  });
  return { ...grid, points: axes.map(({ points }) => points), halfWidthDeg: axes.map(({ half }) => half) };
}
