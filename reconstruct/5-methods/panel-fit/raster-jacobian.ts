// The fit's equations for many pistons on a raster, from the panels' stencils. Their columns, which would take
// panels × samples of memory and panels² × samples of work, are never made.
import { joinArrays } from '../../../numerics/basics/arrays.js';
import { unstack } from '../../../numerics/basics/complex.js';
import { dotsWith, gramMatrix } from '../../../numerics/linear-algebra/gram.js';
import { nominalPistons, stencilledPistons } from '../../6-errors/raster-bound/pistons.js';
import { checkSize } from './jacobian.js';
import type { JacobianProducts } from './normal-equations.js';
import { linearisedAt, type Problem, smoothColumns } from './problem.js';

/** Panels² × samples. Up to this the dense columns take about a second more, and serve every weighting. */
const MOST_DENSE_WORK = 4e9;

export function isWorthStencils({ model, observation }: Problem): boolean {
  return model.names.length ** 2 * observation.samples.u.length > MOST_DENSE_WORK;
}

/** The products of `jacobianOf(problem, state)`, or nothing unless the unknowns are the pistons of small panels on a raster. */
export function rasterJacobian(problem: Problem, state?: Float64Array): JacobianProducts | undefined {
  const { observation, model, unknowns } = problem;
  if (unknowns !== 'pistons') return undefined;
  checkSize(model, observation.samples.u.length);
  const pistons = state ? stencilledPistons(linearisedAt(problem, state)) : nominalPistons(observation);
  if (!pistons) return undefined;
  const smooth = smoothColumns(problem, pistons.about);
  const [panels, size] = [model.names.length, model.names.length + smooth.length];
  const gram = new Float64Array(size * size);
  for (let p = 0; p < panels; p++) gram.set(pistons.products.subarray(p * panels, (p + 1) * panels), p * size);
  const among = gramMatrix(smooth);
  const { productsWith } = pistons;
  smooth.forEach((column, s) => {
    const row = joinArrays([productsWith(unstack(column)), among.subarray(s * smooth.length, (s + 1) * smooth.length)]);
    row.forEach((product, i) => (gram[(panels + s) * size + i] = gram[i * size + panels + s] = product));
  });
  return { gram, project: (vector) => joinArrays([productsWith(unstack(vector)), dotsWith(smooth, vector)]) };
}
