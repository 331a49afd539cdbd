import {
  complexArray,
  type ComplexArray,
  innerProduct,
  polar,
  scaled,
  unstack,
} from '../../../numerics/basics/complex.js';
import { oncePerOptional } from '../../../numerics/basics/memo.js';
import { applyRows, solveCholesky } from '../../../numerics/linear-algebra/cholesky.js';
import { gaussNewtonSteps } from '../../../numerics/linear-algebra/gauss-newton.js';
import { subtractMultiple } from '../../../numerics/linear-algebra/orthonormal.js';
import { median } from '../../../numerics/statistics/moments.js';
import type { ApertureMask } from '../../1-observation/aperture-mask.js';
import { isPlausible } from '../../1-observation/nuisance.js';
import { nominalField } from '../../1-observation/observation.js';
import { gainAgainst } from '../../2-calibration/noise-level.js';
import { isWhite, weightingNoise } from '../../6-errors/error-model.js';
import type { MeasuredValues } from '../method.js';
import { type Anchor, anchorAt } from './anchor.js';
import { heldMisfit } from './imitation.js';
import type { NormalEquations } from './normal-equations.js';
import { type Swing, swingMeter } from './points.js';
import { predictedField, type Problem, splitState, stateSize } from './problem.js';
import { errorsTimes, type Weighted, weightedAbout } from './weighting.js';

export interface Solution {
  state: Float64Array;
  /** The equations about, or near enough to, that state. */
  equations: NormalEquations;
  /** The white noise, and the squared weighted residual, on the scale of the model. */
  noise: number;
  misfit: number;
  degreesOfFreedom: number;
  iterations: number;
  settled: boolean;
  /** The field of the state with its phase at 0, and the weighted residual from it. */
  fields: () => { predicted: ComplexArray; residual: ComplexArray };
  /** How the state would follow a small change of the data. Only for a fit that divides out no gain and phase. */
  responseTo: (change: ComplexArray) => Float64Array;
}

const MOST_ITERATIONS = 25;
/** A Jacobian costs as much as many steps, so a fit may make only this many. */
const MOST_JACOBIANS = 10;
/** The model is trusted down to this phase, in radians. Without noise, the iteration stops at a tenth of it. */
export const PHASE_FLOOR = 2e-4;
/** With noise, it stops once the error still expected is this part of a usual panel's standard deviation. */
const WITHIN_NOISE = 0.25;
/** Beyond this swing of phase, in radians, or this part of the field's power left, a first step from the nominal dish cannot be trusted. */
const LINEAR_REACH = { phase: 0.7, power: 0.25 };
/** A step is cut short to these swings. The sine of the phase still rises there, and no amplitude reaches 0. */
const LONGEST_STEP: Swing = { phase: 1.2, amplitude: 0.5 };
/** The relative error of the Jacobian at which it is made anew. */
const STALE = 0.1;
/** The window's blur mixes phase and amplitude at the panels' edges by about these parts. */
const CROSSTALK = { ofPhase: 1 / 20, ofError: 1 / 10 };

/** The relative error of a Jacobian after the state has moved this far. Its part in phase shrinks as cos φ ≈ 1 − φ²/2. */
function staleness({ phase, amplitude }: Swing): number {
  return (phase * phase) / 2 + phase * CROSSTALK.ofPhase + amplitude;
}

/** The phase by which a step of this `swing` will be off, with a Jacobian from a state that is `drift` away. */
function expectedError(swing: Swing, drift: Swing): number {
  const error = staleness(drift);
  // A step of amplitude, taken with columns that lag in phase, lands partly on the phase.
  return swing.phase * Math.max(error, staleness(swing)) + swing.amplitude * (drift.phase + error * CROSSTALK.ofError);
}

/** From the nominal dish, it gives nothing if the data are too far from that. */
export type Descent = (measured: MeasuredValues, start?: Float64Array) => Solution | undefined;

/** Maximum likelihood by Gauss–Newton steps, through the full physical-optics model. */
export function gaussNewton(problem: Problem): Descent {
  const { observation, model, terms } = problem;
  const nominal = anchorAt(problem, nominalField(observation));
  const power = innerProduct(nominal.field, nominal.field).re;
  const evenly = oncePerOptional((mask?: ApertureMask) =>
    weightedAbout(problem, nominal, { errors: { noise: 1 }, mask }),
  );
  const swingOf = swingMeter(problem);
  const surfaceCount = model.names.length;
  const phaseAt = terms.includes('phase') ? surfaceCount + terms.indexOf('phase') : -1;
  const scaleAt = surfaceCount + terms.length;

  return ({ values, errors, mask }, start) => {
    // The phase and the scale are divided out of the data, so the state keeps both at 0.
    const overlap = innerProduct(nominal.field, values);
    let phase = phaseAt < 0 ? 0 : (start?.[phaseAt] ?? Math.atan2(overlap.im, overlap.re));
    let scale = gainAgainst(nominal.field, values, errors.noise);
    const state = (start ?? new Float64Array(stateSize(problem))).map((value, i) => (i === phaseAt ? 0 : value));
    const weigh = (anchor: Anchor): Weighted =>
      anchor === nominal && isWhite(errors)
        ? evenly(mask)
        : weightedAbout(problem, anchor, { errors: errorsTimes(errors, polar(1 / scale, -phase)), mask });
    let predicted = start ? predictedField(problem, state) : nominal.field;
    const anchorHere = (): Anchor => anchorAt(problem, predicted, state.slice());
    let anchor = start ? anchorHere() : nominal;
    let weighted = weigh(anchor);
    let jacobians = 0;
    const steps = gaussNewtonSteps(() => ({
      ...weighted.equations,
      residual: weighted.residualOf(scaled(values, polar(1 / scale, -phase)), predicted),
    }));
    for (;;) {
      const { iteration: iterations, change: step, projections, misfit: before, gain, isStuck } = steps.next().value;
      const { equations } = weighted;
      const swing = swingOf(step);
      if (!start && iterations === 1 && (swing.phase > LINEAR_REACH.phase || before > LINEAR_REACH.power * power))
        return undefined;
      const length = Math.min(1, LONGEST_STEP.phase / swing.phase, LONGEST_STEP.amplitude / swing.amplitude);
      const isLost = !isPlausible(
        observation.setup,
        splitState(
          problem,
          state.map((value, i) => value + length * step[i]),
        ).terms,
      );
      if (!isLost) subtractMultiple(state, step, -length);
      if (phaseAt >= 0) [phase, state[phaseAt]] = [phase + state[phaseAt], 0];
      const brightness = 1 + state[scaleAt];
      scale *= brightness;
      for (let i = scaleAt; i < state.length; i++) state[i] = i === scaleAt ? 0 : state[i] / brightness;

      const drift = swingOf(state.map((value, i) => value - (anchor.state?.[i] ?? 0)));
      const noise = (isWhite(errors) ? errors.noise : weightingNoise(errors, values)) / scale;
      const usualError =
        2 * observation.setup.wavenumber * noise * median(equations.deviations.subarray(0, surfaceCount));
      const isStale = staleness(drift) >= STALE;
      // Dividing out gain and phase is not linear, so under such errors a step must also be small beside the noise.
      const isQuiet = isWhite(errors) || (2 * gain) / noise ** 2 < WITHIN_NOISE ** 2 * surfaceCount;
      const settled =
        !isStale && isQuiet && expectedError(swing, drift) < Math.max(PHASE_FLOOR / 10, WITHIN_NOISE * usualError);
      const isSpent = iterations === MOST_ITERATIONS || (isStale && (jacobians === MOST_JACOBIANS || isStuck));
      if (settled || isLost || isSpent) {
        const explained = applyRows(equations.gram, step);
        const held = heldMisfit(
          equations.held,
          equations.gram,
          projections.map((value, i) => value - explained[i]),
        );
        const [unturned, { residualOf, projected }] = [state.slice(), weighted];
        if (phaseAt >= 0) state[phaseAt] = phase;
        return {
          state,
          equations,
          noise,
          misfit: Math.max(0, before - gain - held),
          degreesOfFreedom: 2 * values.re.length - state.length + equations.undetermined.length - projected,
          iterations,
          settled: settled && !isLost,
          fields() {
            const field = predictedField(problem, unturned);
            return { predicted: field, residual: unstack(residualOf(scaled(values, polar(1 / scale, -phase)), field)) };
          },
          responseTo(change) {
            const own = residualOf(scaled(change, polar(1 / scale, -phase)), complexArray(change.re.length));
            return solveCholesky(equations.factor, equations.project(own));
          },
        };
      }
      predicted = predictedField(problem, state);
      if (!isStale) continue;
      anchor = anchorHere();
      weighted = weigh(anchor);
      jacobians++;
    }
  };
}

export function reducedChiSquareOf({ misfit, noise, degreesOfFreedom }: Solution): number {
  return (2 * misfit) / (noise * noise) / degreesOfFreedom;
}
