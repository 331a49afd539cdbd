import { TURN } from '../numerics/basics/angles.js';
import { interpolateTable, linspace, tabulate } from '../numerics/basics/arrays.js';
import { InputError } from './input-error.js';
import { type Cut, directionOfOffsets, directionOnCut, MOST_SAMPLES, type Samples, samplesOfCuts } from './samples.js';
import type { AzElGrid, CirclesGrid, CutsGrid, Grid, Measurement, PointsGrid, UvGrid } from './scenario.generated.js';
import { DEGREE } from './units.js';

const bothAxes = (value: number | number[]): number[] => (Array.isArray(value) ? value : [value, value]);

/** A raster's coordinates along each axis: sines for a uv grid, angles for a mount. */
function rasterAxes(grid: UvGrid | AzElGrid): Float64Array[] {
  const place = (degrees: number): number => (grid.type === 'uv' ? Math.sin(degrees * DEGREE) : degrees * DEGREE);
  return bothAxes(grid.points).map((count, axis) => {
    const half = place(bothAxes(grid.halfWidthDeg)[axis]);
    const centre = place(grid.centerDeg?.[axis] ?? 0);
    return linspace(centre - half, centre + half, count);
  });
}

function uvSamples(grid: UvGrid): Samples {
  const [across, up] = rasterAxes(grid);
  const [columns, rows] = [across.length, up.length];
  return {
    u: tabulate(columns * rows, (i) => across[i % columns]),
    v: tabulate(columns * rows, (i) => up[Math.floor(i / columns)]),
    layout: { type: 'uv', columns, rows },
  };
}

function azElSamples(grid: AzElGrid): Samples {
  const [across, up] = rasterAxes(grid);
  const elevation = grid.elevationDeg * DEGREE;
  if (Math.max(-across[0], across[across.length - 1]) >= Math.cos(elevation)) {
    throw new InputError(
      `at elevationDeg ${grid.elevationDeg} this raster is too near the zenith: narrow it or lower the source`,
    );
  }
  const u = new Float64Array(across.length * up.length);
  const v = new Float64Array(u.length);
  for (let i = 0; i < u.length; i++) {
    [u[i], v[i]] = directionOfOffsets(across[i % across.length], up[Math.floor(i / across.length)], elevation);
  }
  return { u, v };
}

function circleCuts({ circles, maxThetaDeg, pointsPerCircle }: CirclesGrid): Cut[] {
  return Array.from({ length: circles + 1 }, (_, i) => {
    const count = pointsPerCircle ?? Math.max(1, Math.ceil(TURN * i));
    return { type: 'conical', fixed: (maxThetaDeg * DEGREE * i) / circles, start: 0, step: TURN / count, count };
  });
}

function listedSamples({ points = [] }: PointsGrid): Samples {
  const ranged = points.filter((point) => point.length === 3).length;
  if (ranged > 0 && ranged < points.length) throw new InputError('points: expected a range on every row or on none');
  const column = (index: number): Float64Array => tabulate(points.length, (i) => points[i][index]);
  return { u: column(0), v: column(1), range: ranged ? column(2) : undefined };
}

function polarCuts({ phiDeg, points, halfWidthDeg }: CutsGrid): Cut[] {
  const half = halfWidthDeg * DEGREE;
  const run = { type: 'polar', start: -half, step: (2 * half) / (points - 1), count: points } as const;
  return phiDeg.map((phi) => ({ ...run, fixed: phi * DEGREE }));
}

/** Refuses a count beyond the limit. It is called before anything of that size is made. */
export function limitSamples(count: number): void {
  if (count > MOST_SAMPLES)
    throw new InputError(`${count} samples are too many: the limit is ${MOST_SAMPLES} (2049 × 2049)`);
}

function samplesOfGrid(grid: Grid): Samples {
  switch (grid.type) {
    case 'uv':
    case 'azel': {
      const [columns, rows] = bothAxes(grid.points);
      limitSamples(columns * rows);
      return grid.type === 'uv' ? uvSamples(grid) : azElSamples(grid);
    }
    case 'circles':
    case 'cuts': {
      const cuts = grid.type === 'circles' ? circleCuts(grid) : polarCuts(grid);
      limitSamples(cuts.reduce((count, cut) => count + cut.count, 0));
      return samplesOfCuts(cuts);
    }
    case 'points':
      limitSamples(grid.points?.length ?? 0);
      return listedSamples(grid);
  }
}

/** A row of a raster, a circle or a cut. */
export interface GridRow {
  count: number;
  /** The direction after so many steps from its first sample. They need not be whole, nor lie within the row. */
  directionAt: (steps: number) => [u: number, v: number];
}

function rasterRows(grid: UvGrid | AzElGrid): GridRow[] {
  const [across, up] = rasterAxes(grid);
  // Whole steps take the axis's own values, so that a row holds the same directions whichever way it is run.
  const along = (steps: number): number => across[steps] ?? across[0] + steps * (across[1] - across[0]);
  return Array.from(up, (height) => ({
    count: across.length,
    directionAt: (steps) =>
      grid.type === 'uv'
        ? [along(steps), height]
        : directionOfOffsets(along(steps), height, grid.elevationDeg * DEGREE),
  }));
}

/** The rows of a grid, in the order of its samples. */
export function gridRows(grid: Grid | undefined): GridRow[] {
  if (!grid || grid.type === 'points')
    throw new InputError(
      'it needs rows, which a list of points lacks: expected a grid of type uv, azel, circles or cuts',
    );
  if (grid.type === 'uv' || grid.type === 'azel') return rasterRows(grid);
  const cuts = grid.type === 'circles' ? circleCuts(grid) : polarCuts(grid);
  return cuts.map((cut) => ({ count: cut.count, directionAt: (steps) => directionOnCut(cut, steps) }));
}

/** The steps in u and v, or between circles, that must stay under λ/D. Cuts and lists of points have none. */
export function gridSteps(grid: Grid): number[] {
  if (grid.type === 'circles') {
    const theta = grid.maxThetaDeg * DEGREE;
    return [theta / grid.circles, grid.pointsPerCircle ? (TURN * Math.sin(theta)) / grid.pointsPerCircle : 0];
  }
  return grid.type === 'uv' || grid.type === 'azel' ? rasterAxes(grid).map((axis) => axis[1] - axis[0]) : [];
}

/** Gives samples the measurement's range, unless they have their own. */
export function withRange(samples: Samples, { rangeM, rangeProfile }: Measurement): Samples {
  const profile = rangeProfile ?? (rangeM && [[0, rangeM]]);
  if (samples.range || !profile) return samples;
  const [thetas, ranges] = [0, 1].map((column) => profile.map((row) => row[column]));
  const { u, v } = samples;
  const rangeAt = (i: number): number =>
    interpolateTable(thetas, ranges, Math.asin(Math.sqrt(u[i] ** 2 + v[i] ** 2)) / DEGREE);
  return { ...samples, range: tabulate(u.length, rangeAt) };
}

/** The points of a scenario's map, in the grid's own order and without visits to the axis. */
export function samplesOf(measurement: Measurement): Samples {
  if (!measurement.grid)
    throw new InputError('missing; a simulation needs it, for example { type: uv, points: 65, halfWidthDeg: 1.25 }');
  const samples = samplesOfGrid(measurement.grid);
  const { u, v } = samples;
  const beyond = u.findIndex((_, i) => !(u[i] ** 2 + v[i] ** 2 < 1));
  if (beyond >= 0) {
    throw new InputError(
      `(u, v) = (${u[beyond].toPrecision(4)}, ${v[beyond].toPrecision(4)}) is no direction: expected u² + v² below 1`,
    );
  }
  return withRange(samples, measurement);
}
