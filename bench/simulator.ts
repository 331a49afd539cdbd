import { plannedSamples } from '../harness/reflector/setup.js';
import { pickField } from '../model/samples.js';
import type { Grid, ReflectorScenario } from '../model/scenario.generated.js';
import { toDb } from '../model/units.js';
import { indicesWhere } from '../numerics/basics/arrays.js';
import { difference, peakOf } from '../numerics/basics/complex.js';
import { extremeIndices } from '../numerics/interpolation/covering-subset.js';
import { computeField } from '../simulator/field.js';
import { type Benchmark, type Figure, milliseconds, type Size, warmMilliseconds, wholeCommand } from './measure.js';
import { dishOf, noto, notoGrid, pointsAt } from './noto.js';

function gridsAt(size: Size): Record<string, Grid> {
  const uv = notoGrid(pointsAt(size));
  const { points, halfWidthDeg } = uv;
  return {
    uv,
    'az–el': { type: 'azel', points, halfWidthDeg, elevationDeg: 45 },
    circles: { type: 'circles', circles: Math.round(0.56 * points), maxThetaDeg: 1.15 * halfWidthDeg },
    cuts: { type: 'cuts', phiDeg: [0, 45, 90, 135], points: Math.round(points ** 2 / 4), halfWidthDeg },
    points: {
      type: 'points',
      points: Array.from({ length: points ** 2 }, (_, i) =>
        [i, 1.618 * i * i].map((t) => 0.01745 * halfWidthDeg * Math.sin(t)),
      ),
    },
  };
}

/** Every draw is a new dish, so nothing can be cached. The plain sum runs on the same nodes, to the same tolerance. */
function againstPlainSum(
  name: string,
  scenario: ReflectorScenario,
  size: Size,
  stride: number,
  most?: number,
): Figure[] {
  const samples = plannedSamples(scenario);
  const fast = warmMilliseconds(size === 1 ? 30 : 9, (draw) => computeField(dishOf(scenario, draw), samples));
  const { field } = computeField(dishOf(scenario), samples);
  // The sum's time is proportional to the samples, so a part of them, with the corners, stands for all.
  // Without the peak, the tolerance would be taken from a sidelobe, and the sum would use finer nodes.
  const count = samples.u.length;
  const [, peak] = extremeIndices(field.co.re.map((re, i) => Math.hypot(re, field.co.im[i])));
  const some = pickField(
    field,
    indicesWhere(count, (i) => i % stride === 0 || i === count - 1 || i === peak),
  );
  const plain =
    milliseconds(() => computeField(dishOf(scenario), some.samples, { engine: 'direct' })) *
    (count / some.co.re.length);
  const exact = computeField(dishOf(scenario), some.samples, { toleranceDb: -160 }).field.co;
  return [
    { name: `${name}: field`, value: fast, unit: 'ms', most, mostGrowth: 15 },
    { name: `${name}: over the plain sum`, value: plain / fast, unit: '×', least: samples.range ? 25 : 40 },
    {
      name: `${name}: error`,
      value: toDb(peakOf(difference(some.co, exact)) / peakOf(field.co)),
      unit: 'dB',
      most: -100,
    },
  ];
}

export const fields: Benchmark = (size) =>
  [undefined, 700].flatMap((rangeM) =>
    Object.entries(gridsAt(size)).flatMap(([name, grid]) => {
      const stride = size === 10 ? 200 : name === 'uv' ? 1 : 8;
      const most = name === 'uv' ? (rangeM ? 30 : 12) : undefined;
      return againstPlainSum(`${rangeM ? '700 m' : 'far'}, ${name}`, noto(size, { grid, rangeM }), size, stride, most);
    }),
  );

export const largeFields: Benchmark = (size) => {
  const simulate = (name: string, scenario: object, seconds?: number): Figure[] => {
    const run = wholeCommand(['simulate', 'scenario.json', '--out', 'field.npz'], scenario);
    return [
      { name: `simulate ${name}`, value: run.seconds, unit: 's', most: seconds },
      { name: `simulate ${name}: memory`, value: run.megabytes, unit: 'MB', most: seconds && 1000 },
    ];
  };
  const points = size === 1 ? 181 : 572;
  const alma = {
    ...noto(1, { grid: { type: 'uv', points, halfWidthDeg: (points - 1) / 180 }, rangeM: 315, pivotZM: 0 }),
    antenna: 'alma',
    frequencyGHz: 104,
    feed: { type: 'gaussian', taperDb: -10, taperAngleDeg: 64 },
    deformations: [{ type: 'randomPanels', rmsMm: 0.02 }],
  };
  return [
    ...simulate('12 m, 104 GHz, 315 m, 181²', alma, 10),
    ...(size === 1 ? simulate('Noto, 1025² over ±20°', noto(1, { grid: notoGrid(1025) })) : []),
  ];
};
