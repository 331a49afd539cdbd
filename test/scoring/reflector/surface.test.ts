import { expect, test } from 'vitest';
import { scoreAsGiven, dishOf, smallScenario } from '../../dishes.js';

// Two points on the raised panel (index 7), and one on each of two others.
const map = {
  x: Float64Array.of(1.1, 1.2, 0.5, -1.5),
  y: Float64Array.of(1.1, 1.2, 0.1, 0.1),
  area: Float64Array.of(1, 3, 2, 6),
  panel: Int32Array.of(7, 7, 0, 11),
  dz: Float64Array.of(0.12, 0.08, -0.02, 0.01).map((mm) => mm / 1000),
};

test("each metric is the contract's, weighted by area", () => {
  const [inner, outer] = [(1.15 ** 2 - 0.3 ** 2) / 6, (4 - 1.15 ** 2) / 12];
  const expected = {
    testTruthMm: 0.1,
    testMeanMm: 0.09,
    testRmsMm: Math.sqrt(0.0084),
    testStdMm: Math.sqrt(0.0003),
    rmsUMm: Math.sqrt(0.000175),
    qT: Math.sqrt(48),
    worstOtherPanelMm: 0.02,
    panelErrorRmsMm: Math.sqrt((2 * outer * 1e-4 + inner * 4e-4) / (2 * outer + inner)),
    worstPanelErrorMm: 0.02,
    mappedShare: (2 * outer + inner) / (12 * outer + 6 * inner),
    mapErrorRmsMm: Math.sqrt(0.003 / 12),
  };
  expect(scoreAsGiven(dishOf(smallScenario()), map)).toEqual(
    Object.fromEntries(Object.entries(expected).map(([name, value]) => [name, expect.toBeNear(value, 5e-11)])),
  );
});

test('a metric that the case does not have is left out', () => {
  const names = (deformations) => Object.keys(scoreAsGiven(dishOf(smallScenario({ deformations })), map));
  expect(names([])).toEqual([
    'rmsUMm',
    'worstOtherPanelMm',
    'panelErrorRmsMm',
    'worstPanelErrorMm',
    'mappedShare',
    'mapErrorRmsMm',
  ]);
  expect(names([{ type: 'randomPanels', rmsMm: 1 }])).toEqual([
    'testTruthMm',
    'testMeanMm',
    'testRmsMm',
    'testStdMm',
    'panelErrorRmsMm',
    'worstPanelErrorMm',
    'mappedShare',
    'mapErrorRmsMm',
  ]);
});
