import { expect, test } from 'vitest';
import { plannedSamples, setupOf } from '../../../harness/reflector/setup.js';
import { pickSamples } from '../../../model/samples.js';
import { largestMagnitude } from '../../../numerics/basics/arrays.js';
import { dotsWith, gramMatrix } from '../../../numerics/linear-algebra/gram.js';
import { panelFitter } from '../../../reconstruct/5-methods/panel-fit/index.js';
import { jacobianOf, problemOf, stateSize } from '../../../reconstruct/5-methods/panel-fit/problem.js';
import { isWorthStencils, rasterJacobian } from '../../../reconstruct/5-methods/panel-fit/raster-jacobian.js';
import { computeField } from '../../../simulator/field.js';
import { rigidRelief } from '../../../simulator/panel-reliefs.js';
import { raster, smallScenario } from '../../dishes.js';
import { randomComplex } from '../../support.js';

/** 189 panels, each ring turned against the last. */
const rings = Array.from({ length: 7 }, (_, i) => ({
  innerM: 0.25 * (i + 1),
  outerM: 0.25 * (i + 2),
  panels: 9 + 6 * i,
  offsetDeg: 3 * i,
}));
const antenna = { diameterM: 4, focalLengthM: 1.5, rings, struts: { count: 3, widthM: 0.05, angleDeg: 10 } };

function problemWith(measurement, unknowns = 'pistons') {
  const scenario = smallScenario({ antenna }, measurement);
  const all = plannedSamples(scenario);
  const samples = pickSamples(all, [...all.u.keys()].filter((i) => i % 17).reverse());
  return problemOf({ setup: setupOf(scenario), samples }, unknowns, ['phase', 'shiftZ'], 2);
}

test.each([
  ['the nominal dish in the far field', {}, false],
  ['a displaced dish close in', { rangeM: 60, pivotZM: -1 }, true],
])('about %s, stencils give the products of the dense columns', (_, measurement, isDisplaced) => {
  const problem = problemWith({ ...measurement, grid: raster(4, [45, 38]) });
  const size = stateSize(problem);
  const state = isDisplaced ? randomComplex(size, 1).re.map((value, i) => (i < 189 ? 1e-3 * value : 0)) : undefined;
  const [columns, { gram, project }] = [jacobianOf(problem, state), rasterJacobian(problem, state)];
  const dense = gramMatrix(columns);
  const norms = columns.map((_, i) => Math.sqrt(dense[i * (size + 1)]));
  const misfits = gram.map((value, at) => (value - dense[at]) / norms[at % size] / norms[Math.floor(at / size)]);
  expect(misfits.every((misfit) => Math.abs(misfit) < 3e-4)).toBe(true);
  const noise = randomComplex(columns[0].length, 2).re;
  const [fast, plain] = [project(noise), dotsWith(columns, noise)].map((all) => all.map((own, i) => own / norms[i]));
  expect(fast.every((own, i) => Math.abs(own - plain[i]) < 3e-4 * largestMagnitude(plain))).toBe(true);
});

test('other unknowns and other samplings are left to the dense columns', () => {
  expect(rasterJacobian(problemWith({}, 'rigid'))).toBeUndefined();
  expect(rasterJacobian(problemWith({ grid: { type: 'circles', circles: 15, maxThetaDeg: 1.8 } }))).toBeUndefined();
});

test('a fit through stencils finds three raised panels among 714', () => {
  const fine = Array.from({ length: 14 }, (_, i) => ({ innerM: (i + 2) / 8, outerM: (i + 3) / 8, panels: 12 + 6 * i }));
  const scenario = smallScenario({ antenna: { ...antenna, rings: fine } }, { grid: raster(4, [95, 86]) });
  const [setup, samples] = [setupOf(scenario), plannedSamples(scenario)];
  const problem = problemOf({ setup, samples }, 'pistons', [], 0);
  expect(isWorthStencils(problem)).toBe(true);
  const raised = { 40: 2e-4, 333: -3e-4, 700: 1e-4 };
  const motions = new Float64Array(3 * 714).map((_, at) => raised[at / 3] ?? 0);
  const { field } = computeField({ ...setup, reliefs: [rigidRelief(setup.antenna, motions)] }, samples);
  const { state } = panelFitter(problem)({ values: field.co, errors: { noise: 0 } });
  expect(largestMagnitude(state.subarray(0, 714).map((piston, p) => piston - motions[3 * p]))).toBeLessThan(1e-7);
});
