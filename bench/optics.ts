import { plannedSamples } from '../harness/reflector/setup.js';
import type { ReflectorScenario } from '../model/scenario.generated.js';
import { computeField } from '../simulator/field.js';
import { type Benchmark, milliseconds, type Size, warmMilliseconds, wholeCommand } from './measure.js';
import { dishOf, noto } from './noto.js';

const TOLERANCE = { toleranceDb: -80 };

function cassegrain(size: Size, changes: Partial<ReflectorScenario> = {}): ReflectorScenario {
  return {
    ...noto(size),
    antenna: 'noto-cassegrain',
    feed: { type: 'gaussian', taperDb: -12, taperAngleDeg: 9.4 },
    ...changes,
  };
}

const SMA: ReflectorScenario = {
  version: 1,
  antenna: 'sma-cassegrain',
  frequencyGHz: 230,
  feed: { type: 'gaussian', taperDb: -11.5, taperAngleDeg: 2 },
  deformations: [{ type: 'randomPanels', rmsMm: 0.015 }],
  measurement: { grid: { type: 'uv', points: 65, halfWidthDeg: 0.35 } },
};

export const realOptics: Benchmark = (size) => {
  const scenario = cassegrain(size);
  const samples = plannedSamples(scenario);
  const moved = cassegrain(size, { deformations: [{ type: 'subreflectorShift', offsetMm: [10, 0, 0] }] });
  const first = milliseconds(() => computeField(dishOf(scenario), samples, TOLERANCE));
  const further = warmMilliseconds(21, (draw) => computeField(dishOf(scenario, draw + 1), samples, TOLERANCE));
  const sma = wholeCommand(['simulate', 'scenario.json', '--out', 'field.npz'], SMA);
  return [
    { name: 'Cassegrain: first field', value: first / 1000, unit: 's', most: 1.5 },
    { name: 'Cassegrain: each further field', value: further, unit: 'ms', most: 60 },
    {
      name: 'Cassegrain: subreflector moved 10 mm',
      value: milliseconds(() => computeField(dishOf(moved), samples, TOLERANCE)) / 1000,
      unit: 's',
      most: 4,
    },
    { name: 'simulate the SMA at 230 GHz', value: sma.seconds, unit: 's', most: 15 },
    { name: 'simulate the SMA at 230 GHz: memory', value: sma.megabytes, unit: 'MB', most: 1000 },
  ];
};
