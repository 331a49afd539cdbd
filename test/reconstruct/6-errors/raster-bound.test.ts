import { expect, test } from 'vitest';
import { plannedSamples, setupOf } from '../../../harness/reflector/setup.js';
import { pickSamples } from '../../../model/samples.js';
import { pistonBound, plainBound } from '../../../reconstruct/6-errors/bound.js';
import { rasterBound } from '../../../reconstruct/6-errors/raster-bound/index.js';
import { raster, smallScenario } from '../../dishes.js';

/** 189 panels, each ring turned against the last. */
const rings = Array.from({ length: 7 }, (_, i) => ({
  innerM: 0.25 * (i + 1),
  outerM: 0.25 * (i + 2),
  panels: 9 + 6 * i,
  offsetDeg: 3 * i,
}));

function observationOf({ antenna = {}, measurement = {}, keep = () => true, missingPanels }) {
  const scenario = smallScenario({ antenna: { diameterM: 4, focalLengthM: 1.5, rings, ...antenna } }, measurement);
  const [setup, samples] = [setupOf(scenario), plannedSamples(scenario)];
  return {
    setup: { ...setup, antenna: { ...setup.antenna, missingPanels } },
    samples: pickSamples(samples, [...samples.u.keys()].filter(keep).reverse()),
  };
}

const shadows = { struts: { count: 3, widthM: 0.15, angleDeg: 10 }, blockageRadiusM: 0.55 };

test.each([
  ['in the far field', {}, 0],
  ['on an oblong window close in', { measurement: { rangeM: 60, grid: raster(4, [45, 38]), pivotZM: -1 } }, 0],
  ['with hidden and missing panels', { antenna: shadows, missingPanels: [100] }, 10],
  ['off centre, with holes and a lost row', { keep: (i) => i % 17 && Math.floor(i / 33) !== 9 && i % 33 > 3 }, 0],
  ['where the aperture aliases', { measurement: { grid: raster(4, 33, 1.3) } }, 0],
  ['where panels are finer than the window resolves', { measurement: { grid: raster(4, 15) } }, 35],
])('the bound from stencils is the dense one %s', (_, changes, undetermined) => {
  const observation = observationOf(changes);
  const [fast, dense] = [rasterBound(observation), pistonBound(observation, []).pistons];
  expect([...fast].map(Number.isNaN)).toEqual([...dense].map(Number.isNaN));
  const errors = dense.map((sigma, p) => Math.abs(fast[p] / sigma - 1)).filter(Number.isFinite);
  expect(errors).toHaveLength(189 - undetermined);
  expect(Math.max(...errors)).toBeLessThan(undetermined === 35 ? 1e-3 : 1e-5);
});

test('what stencils cannot hold is left to the dense route', () => {
  const { setup, samples } = observationOf({});
  const others = [
    observationOf({ measurement: { grid: { type: 'circles', circles: 15, maxThetaDeg: 1.8 } } }),
    observationOf({ antenna: { rings: undefined } }),
    { setup, samples: { ...samples, range: samples.u.map((u) => 100 + 100 * u) } },
    { setup, samples: pickSamples(samples, [0, ...samples.u.keys()]) },
  ];
  expect(others.map(rasterBound)).toEqual(others.map(() => undefined));
});

test('the plain bound of many panels comes from stencils', () => {
  const fine = Array.from({ length: 14 }, (_, i) => ({ innerM: (i + 2) / 8, outerM: (i + 3) / 8, panels: 12 + 6 * i }));
  const observation = observationOf({ antenna: { rings: fine }, measurement: { grid: raster(4, 49) } });
  const { pistons } = plainBound(observation);
  expect(pistons.filter((sigma) => sigma > 0)).toHaveLength(714);
  expect(pistons).toEqual(rasterBound(observation));
});
