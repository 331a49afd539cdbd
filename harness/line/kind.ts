import { tableHeading, writeCsv } from '../../formats/csv.js';
import { InputError } from '../../model/input-error.js';
import { lineKernel } from '../../model/line.js';
import type { LineMethod, LineScenario } from '../../model/scenario.generated.js';
import { DEGREE, fromDb } from '../../model/units.js';
import { indicesWhere } from '../../numerics/basics/arrays.js';
import {
  applyMatrix,
  complexArray,
  type ComplexArray,
  copyOf,
  difference,
  innerProduct,
  peakOf,
  polar,
} from '../../numerics/basics/complex.js';
import { median } from '../../numerics/statistics/moments.js';
import { addComplexNoise, randomStream } from '../../numerics/statistics/random.js';
import { type LineBasis, type LinePlan, prepareLine } from '../../reconstruct/line/solvers.js';
import type { Kind, Trial, TrialContext } from '../kind.js';

/** The true currents, and each method's estimate from the first draw. */
export interface LineDetail {
  truth: ComplexArray;
  estimates: { label: string; currents: ComplexArray }[];
}

const DEFAULT_POINTS = 100;

function methodsOf({ reconstruct }: LineScenario): LineMethod[] {
  return reconstruct ?? [{ method: 'sparse' }, { method: 'tikhonov' }];
}

function trueCurrents({ points = DEFAULT_POINTS, sources }: LineScenario): ComplexArray {
  const currents = complexArray(points);
  sources.forEach(({ from, to = from, amplitude = 1, phaseDeg = 0 }, i) => {
    if (to < from || to > points)
      throw new InputError(`sources[${i}]: expected from ≤ to ≤ ${points}, found ${from} to ${to}`);
    const { re, im } = polar(amplitude, phaseDeg * DEGREE);
    for (let place = from - 1; place < to; place++) {
      currents.re[place] += re;
      currents.im[place] += im;
    }
  });
  if (peakOf(currents) < 1e-12) throw new InputError('sources: they cancel, which leaves nothing to measure');
  return currents;
}

function supportOf({ re, im }: ComplexArray, basis: LineBasis): number[] {
  const before = (part: Float64Array, i: number): number => (basis === 'steps' && i > 0 ? part[i - 1] : 0);
  return [...indicesWhere(re.length, (i) => re[i] !== before(re, i) || im[i] !== before(im, i))];
}

function trial(scenario: LineScenario, { draw, memo }: TrialContext): Trial<LineDetail> {
  const { points = DEFAULT_POINTS, spacingWavelengths = 0.1, distanceWavelengths = 3, noise, draws = 1 } = scenario;
  const geometry = { points, spacing: spacingWavelengths, distance: distanceWavelengths };
  const truth = trueCurrents(scenario);
  const clean = applyMatrix(lineKernel(geometry), truth);
  const norm = (values: ComplexArray): number => Math.sqrt(innerProduct(values, values).re);
  const sigma = norm(clean) / Math.sqrt(points) / fromDb(noise.snrDb);
  const measurements = Array.from({ length: draws }, (_, i) => {
    const data = copyOf(clean);
    addComplexNoise(data, sigma, randomStream(noise.seed ?? 0, 'noise', draw * draws + i));
    return data;
  });
  const medianError = (estimates: ComplexArray[]): number =>
    median(estimates.map((found) => (100 * norm(difference(found, truth))) / norm(truth)));
  const planFor = (basis: LineBasis): LinePlan => memo(['line', geometry, basis], () => prepareLine(geometry, basis));
  const simplest = supportOf(truth, 'steps').length < supportOf(truth, 'points').length ? 'steps' : 'points';
  const oracleErrorPercent = medianError(
    measurements.map((data) => planFor(simplest).onSupport(data, supportOf(truth, simplest))),
  );
  const runs = methodsOf(scenario).map(({ method, label = method, basis = 'points' }) => {
    const estimates = measurements.map((data) => planFor(basis)[method](data, sigma));
    const errorPercent = medianError(estimates);
    const metrics = { errorPercent, oracleErrorPercent, errorOverOracle: errorPercent / oracleErrorPercent };
    return { result: { method, label, metrics, fit: {}, warnings: [] }, estimate: { label, currents: estimates[0] } };
  });
  return {
    results: runs.map(({ result }) => result),
    detail: { truth, estimates: runs.map(({ estimate }) => estimate) },
  };
}

const LINE_METRICS = {
  errorPercent: 'Median over the draws of ‖estimate − truth‖/‖truth‖',
  oracleErrorPercent: 'The same for least squares told where the sources, or the steps if they are fewer, lie',
  errorOverOracle: 'errorPercent over oracleErrorPercent',
};

export const lineKind: Kind<LineScenario, LineDetail> = {
  metrics: LINE_METRICS,
  methods: methodsOf,
  check: (scenario) => void trueCurrents(scenario),
  trial,
  files({ truth, estimates }) {
    const columns: Record<string, ArrayLike<number>> = {
      place: truth.re.map((_, i) => i + 1),
      true_re: truth.re,
      true_im: truth.im,
    };
    for (const { label, currents } of estimates)
      Object.assign(columns, { [`${label}_re`]: currents.re, [`${label}_im`]: currents.im });
    return { 'currents.csv': writeCsv(columns, [tableHeading('currents')]) };
  },
};
