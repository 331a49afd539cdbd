import type { Measurement, MethodSpec } from '../model/scenario.generated.js';
import { fromDb } from '../model/units.js';
import { peakOf } from '../numerics/basics/complex.js';
import { preparePlan } from '../reconstruct/5-methods/index.js';
import type { Plan } from '../reconstruct/5-methods/method.js';
import { pistonBound } from '../reconstruct/6-errors/bound.js';
import { computeField } from '../simulator/field.js';
import { recordField } from '../simulator/truth/measurement-errors.js';
import { type Benchmark, type Figure, milliseconds, peakMegabytes, type Size, warmMilliseconds } from './measure.js';
import { dishOf, noto, notoGrid, observationOf, ONE_PANEL } from './noto.js';

const SNR_DB = 68;

/** The first plan of the process, and then a new noise draw of the papers' case through it. */
function timePlan(spec: MethodSpec, size: Size, measurement?: Measurement): { plan: number; invert: number } {
  const scenario = { ...noto(size, measurement), deformations: ONE_PANEL };
  const observation = observationOf(scenario);
  let plan: Plan | undefined;
  const prepared = milliseconds(() => (plan = preparePlan(observation, spec, [])));
  const { field } = computeField(dishOf(scenario), observation.samples);
  const noise = peakOf(field.co) / fromDb(SNR_DB);
  const draws = Array.from(
    { length: field.co.re.length < 1e4 ? 45 : 3 },
    (_, draw) => recordField(field, { noise: { snrDb: SNR_DB } }, draw).co,
  );
  return {
    plan: prepared / 1000,
    invert: warmMilliseconds(draws.length, (draw) => plan?.invert({ values: draws[draw], errors: { noise } })),
  };
}

function method(name: string, spec: MethodSpec, most: { plan?: number; invert?: number; memory?: number }): Benchmark {
  return (size) => {
    const { plan, invert } = timePlan(spec, size);
    return [
      { name: `${name}: plan`, value: plan, unit: 's', most: most.plan },
      { name: `${name}: one field`, value: invert, unit: 'ms', most: most.invert },
      { name: `${name}: memory`, value: peakMegabytes(), unit: 'MB', most: most.memory },
    ];
  };
}

export const svd = method('svd', { method: 'svd' }, { invert: 20 });
export const fft = method('fft', { method: 'fft' }, { invert: 30 });
export const backusGilbert = method('backus-gilbert', { method: 'backus-gilbert' }, {});
export const pistons = method('panel-fit', { method: 'panel-fit' }, { plan: 3, invert: 30, memory: 500 });
export const rigid = method('panel-fit, 720 unknowns', { method: 'panel-fit', unknowns: 'rigid' }, { plan: 15 });
export const sparse = method('sparse', { method: 'sparse' }, {});

export const bound: Benchmark = (size) => [
  { name: 'bound', value: milliseconds(() => pistonBound(observationOf(noto(size)), [])) / 1000, unit: 's', most: 3 },
  { name: 'bound: memory', value: peakMegabytes(), unit: 'MB', most: 500 },
];

export const fresnelPlan: Benchmark = (size) => {
  const time = (rangeM?: number): number =>
    warmMilliseconds(size === 1 ? 6 : 1, () =>
      preparePlan(observationOf(noto(size, { rangeM })), { method: 'svd' }, []),
    );
  return [{ name: 'svd: plan at 700 m over the far-field plan', value: 1 / (time() / time(700)), unit: '×', most: 2 }];
};

function once(figures: () => Figure[]): Benchmark {
  return (size) => (size === 1 ? figures() : []);
}

export const wideSvd = once(() => [
  { name: 'svd, 205²: plan', value: timePlan({ method: 'svd' }, 10).plan, unit: 's', most: 4 },
  { name: 'svd, 205²: memory', value: peakMegabytes(), unit: 'MB', most: 1000 },
]);

export const wideBackusGilbert = once(() => [
  { name: 'backus-gilbert, 205²: plan', value: timePlan({ method: 'backus-gilbert' }, 10).plan, unit: 's', most: 12 },
]);

export const wideFft = once(() => {
  const { plan, invert } = timePlan({ method: 'fft' }, 1, { grid: notoGrid(1025) });
  return [
    { name: 'fft, 1025²: plan', value: plan, unit: 's' },
    { name: 'fft, 1025²: one field', value: invert, unit: 'ms' },
    { name: 'fft, 1025²: plan and field', value: plan + invert / 1000, unit: 's', most: 12 },
    { name: 'fft, 1025²: memory', value: peakMegabytes(), unit: 'MB' },
  ];
});
