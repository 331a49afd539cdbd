import { InputError } from '../../../model/input-error.js';
import { dot } from '../../../numerics/basics/arrays.js';
import { type ComplexArray, difference, innerProduct, polar, scaled, stack } from '../../../numerics/basics/complex.js';
import { applyRows, solveCholesky } from '../../../numerics/linear-algebra/cholesky.js';
import { median } from '../../../numerics/statistics/moments.js';
import { nominalField } from '../../1-observation/observation.js';
import { gainAgainst } from '../../2-calibration/noise-level.js';
import { prepareFft } from '../fft.js';
import type { MeasuredValues, Plan } from '../method.js';
import { heldMisfit } from './gauge.js';
import { mapFit } from './map-fit.js';
import type { NormalEquations } from './normal-equations.js';
import { type Swing, swingMeter } from './points.js';
import { equationsOf, predictedField, type Problem, stateSize } from './problem.js';

export interface Solution {
  state: Float64Array;
  /** The equations about, or near enough to, that state. */
  equations: NormalEquations;
  /** The noise and the squared residual, on the scale of the model. */
  noise: number;
  misfit: number;
  /** The squared residual that the model's own accuracy explains. */
  misfitFloor: number;
  iterations: number;
  settled: boolean;
}

const MOST_ITERATIONS = 25;
/** The model is trusted down to this phase, in radians. Without noise, the iteration stops at a tenth of it. */
export const PHASE_FLOOR = 2e-4;
/** Beyond this swing of phase, in radians, a first step from the nominal dish cannot be trusted. */
const LINEAR_REACH = 0.7;
/** The relative error of the Jacobian at which it is made anew. */
const STALE = 0.1;

/** The relative error of a Jacobian after the state has moved this far. Amplitude leaks a little into phase. */
function staleness({ phase, amplitude }: Swing): number {
  return (phase * phase) / 2 + phase / 20 + amplitude;
}

/** Maximum likelihood by Gauss–Newton steps, through the full physical-optics model. */
export function estimator(problem: Problem): (measured: MeasuredValues) => Solution {
  const { observation, model, terms } = problem;
  const nominal = nominalField(observation);
  const power = innerProduct(nominal, nominal).re;
  const nominalEquations = equationsOf(problem);
  const swingOf = swingMeter(problem);
  const surfaceCount = model.names.length;
  const phaseAt = terms.includes('phase') ? surfaceCount + terms.indexOf('phase') : -1;
  const scaleAt = surfaceCount + terms.length;
  const phaseDeviation =
    2 * observation.setup.wavenumber * median(nominalEquations.deviations.subarray(0, surfaceCount));
  let mapPlan: Plan | undefined;

  /** The state that the unwrapped map suggests, where the samples allow a map. */
  function stateFromMap(measured: MeasuredValues): Float64Array | undefined {
    try {
      mapPlan ??= prepareFft(observation, { method: 'fft' }, terms);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
    const image = mapPlan.invert(measured);
    const state = new Float64Array(stateSize(problem));
    state.set([...mapFit(model, image.map).fit(image.map.dz), ...terms.map((term) => image.terms[term] ?? 0)]);
    return state;
  }

  function iterate({ values, noise }: MeasuredValues, start?: Float64Array): Solution | undefined {
    // The phase and the scale are divided out of the data, so the state keeps both at 0.
    const overlap = innerProduct(nominal, values);
    let phase = phaseAt < 0 ? 0 : (start?.[phaseAt] ?? Math.atan2(overlap.im, overlap.re));
    let scale = gainAgainst(nominal, values, noise);
    const state = (start ?? new Float64Array(stateSize(problem))).map((value, i) => (i === phaseAt ? 0 : value));
    let anchor = state.slice();
    let equations = start ? equationsOf(problem, state) : nominalEquations;
    let predicted: ComplexArray = start ? predictedField(problem, state) : nominal;
    for (let iterations = 1; ; iterations++) {
      const residual = stack(difference(scaled(values, polar(1 / scale, -phase)), predicted));
      const projections = Float64Array.from(equations.columns, (column) => dot(column, residual));
      const step = solveCholesky(equations.factor, projections);
      const swing = swingOf(step);
      const far = swing.phase > LINEAR_REACH || dot(residual, residual) > 0.25 * power;
      if (far && !start && iterations === 1) return undefined;
      const length = Math.min(1, 1.2 / swing.phase, 0.5 / swing.amplitude);
      step.forEach((value, i) => (state[i] += length * value));
      if (phaseAt >= 0) [phase, state[phaseAt]] = [phase + state[phaseAt], 0];
      const brightness = 1 + state[scaleAt];
      scale *= brightness;
      for (let i = scaleAt; i < state.length; i++) state[i] = i === scaleAt ? 0 : state[i] / brightness;

      const drift = swingOf(state.map((value, i) => value - anchor[i]));
      const error = staleness(drift);
      // A step of amplitude, taken with columns that lag in phase, lands partly on the phase.
      const expectedError =
        swing.phase * Math.max(error, staleness(swing)) + swing.amplitude * (drift.phase + error / 10);
      const settled =
        error < STALE && expectedError < Math.max(PHASE_FLOOR / 10, (0.25 * phaseDeviation * noise) / scale);
      if (settled || iterations === MOST_ITERATIONS) {
        if (phaseAt >= 0) state[phaseAt] = phase;
        const { gram, gauges } = equations;
        const explained = applyRows(gram, step);
        const held = heldMisfit(
          gauges,
          gram,
          projections.map((value, i) => value - explained[i]),
        );
        const misfit = Math.max(0, dot(residual, residual) - dot(step, projections) - held);
        return {
          state,
          equations,
          noise: noise / scale,
          misfit,
          misfitFloor: PHASE_FLOOR ** 2 * power,
          iterations,
          settled,
        };
      }
      if (error >= STALE) [equations, anchor] = [equationsOf(problem, state), state.slice()];
      predicted = predictedField(problem, state);
    }
  }

  return (measured) => {
    if (measured.reference)
      throw new InputError('a measured reference suits only the methods that make a map: svd, fft and backus-gilbert');
    const estimate =
      iterate(measured) ?? iterate(measured, stateFromMap(measured) ?? new Float64Array(stateSize(problem)));
    return estimate as Solution;
  };
}
