// The Cramér–Rao bound, after Nordebo, Gustafsson and Persson: under white complex noise of variance σ², the Fisher
// information of real unknowns is (2/σ²)·Re(JᴴJ), and no unbiased estimate has less variance than its inverse.
import { pathFactor } from '../../model/optics/paraboloid.js';
import { panelCount } from '../../model/panels.js';
import { wavelengthOf } from '../../model/setup.js';
import { extent, indicesWhere, pick } from '../../numerics/basics/arrays.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { inStage } from '../../numerics/basics/stages.js';
import { weightedMoments } from '../../numerics/statistics/moments.js';
import { illuminationAt } from '../../simulator/currents.js';
import type { Term, TermValues } from '../1-observation/nuisance.js';
import type { Observation } from '../1-observation/observation.js';
import { IMITATED, normalEquations, openQuestions } from '../5-methods/panel-fit/normal-equations.js';
import { litPoints } from '../5-methods/panel-fit/points.js';
import { jacobianOf, type Problem, problemOf, splitState } from '../5-methods/panel-fit/problem.js';
import { rasterBound } from './raster-bound/index.js';

/** Standard deviations per unit of noise, on the scale of F. */
export interface Bound {
  /** NaN for a panel that the data do not determine. */
  pistons: Float64Array;
  terms: TermValues;
  warnings: string[];
}

function boundOf(problem: Problem, columns: Float64Array[]): Bound {
  const equations = normalEquations(columns, problem.model.names.length, problem.terms, IMITATED.bound);
  const { surface, terms } = splitState(problem, equations.deviations);
  const pistons = surface.map((deviation, i) => (equations.undetermined.includes(i) ? NaN : deviation));
  return { pistons, terms, warnings: openQuestions(equations, problem.model.names) };
}

/** The bound with every piston, the overall amplitude and the given terms unknown together. */
export function pistonBound(observation: Observation, fit: Term[]): Bound {
  const problem = problemOf(observation, 'pistons', fit, 0);
  return inStage('Finding the bound', () => boundOf(problem, jacobianOf(problem)));
}

/** Panels² × samples. Up to this the dense route takes about a second, and the fits share its columns. */
const MOST_DENSE_WORK = 1e9;

/** The bound with no nuisance terms, for scoring. Only its pistons are meant: the fast route words no warnings. */
export const plainBound = oncePer((observation: Observation): Bound => {
  const denseWork = panelCount(observation.setup.antenna) ** 2 * observation.samples.u.length;
  const pistons = denseWork > MOST_DENSE_WORK ? rasterBound(observation) : undefined;
  return pistons ? { pistons, terms: {}, warnings: [] } : pistonBound(observation, []);
});

export interface WindowBound {
  /** The window's half width in u or v, whichever is less. */
  halfWidth: number;
  /** λ over the window's width. */
  resolution: number;
  pistons: Float64Array;
  /** The RMS over the dish of the bound on a square one resolution wide. */
  cell: number;
}

/** The bound from ever more of the samples, taken outward from the middle of the window. */
export function boundsByWindow(
  observation: Observation,
  fit: Term[],
  steps: number,
  onStep: (done: number) => void = () => {},
): WindowBound[] {
  const { setup, samples } = observation;
  const problem = problemOf(observation, 'pistons', fit, 0);
  const columns = jacobianOf(problem);
  const count = samples.u.length;
  const [across, up] = [samples.u, samples.v].map((axis) => {
    const [least, greatest] = extent(axis);
    return {
      half: (greatest - least) / 2,
      offsets: axis.map((value) => Math.abs((2 * value - least - greatest) / (greatest - least))),
    };
  });
  const points = litPoints(setup.antenna, 64);
  const sensitivity = illuminationAt({ ...setup, reliefs: [] }, points).map(
    (amplitude, i) => amplitude * setup.wavenumber * pathFactor(setup.antenna, points.x[i], points.y[i]),
  );
  const perSensitivity = weightedMoments(
    sensitivity.map((value) => 1 / value),
    points.area,
  ).rms;
  const wavelength = wavelengthOf(setup);
  const bounds = Array.from({ length: steps }, (_, step) => (step + 1) / steps).flatMap((part, step) => {
    onStep(step);
    const inside = (i: number): boolean => Math.max(across.offsets[i], up.offsets[i]) <= part + 1e-9;
    const rows = indicesWhere(2 * count, (row) => inside(row % count));
    const halfWidth = part * Math.min(across.half, up.half);
    if (rows.length < columns.length || !(halfWidth > 0)) return [];
    const { pistons } = boundOf(
      problem,
      columns.map((column) => pick(column, rows)),
    );
    // Such a cell radiates evenly over the window, and its field is orthogonal to its neighbours' there.
    const cellArea = wavelength ** 2 / (4 * part * part * across.half * up.half);
    return [
      {
        halfWidth,
        resolution: wavelength / (2 * halfWidth),
        pistons,
        cell: perSensitivity / (cellArea * Math.sqrt(rows.length)),
      },
    ];
  });
  onStep(steps);
  return bounds;
}
