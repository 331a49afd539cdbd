// Whether a fit to power explains its data, and what the user must be told if it does not.
import { toDb, twoDigits } from '../../../model/units.js';
import { largestMagnitude, dot } from '../../../numerics/basics/arrays.js';
import { sum } from '../../../numerics/statistics/moments.js';
import type { StatedPowerNoise } from '../../1-observation/given-powers.js';
import { residualsLeft, sampleCount, signalsOf, type PowerFit } from './fit.js';
import { gainOf } from './model.js';
import { statedVariance, floorVariance, overWhite } from './noise.js';
import { finenessOf } from './screen.js';
import type { Searched } from './search.js';

/** A reduced χ² may exceed 1 by this, and by this many standard deviations. */
const POOR = { excess: 0.2, deviations: 5 };
/** A fit that leaves less than this of the maps, in dB of their RMS, has no fault worth a word. */
const NEGLIGIBLE_DB = -55;
/** A false minimum leaves more than this. */
const DEEPEST_FALSE_DB = -40;
/** Samples further apart than this, in λ/D, share too little for a misfit to be told from noise. */
const COARSEST = 0.65;

export interface Misfit {
  /** The residual's power over the noise's: the stated noise, or else the residual's own white part. */
  reducedChiSquare: number;
  residualDb: number;
  isPoor: boolean;
  /** Whether the noise is unknown, and the samples too far apart to show it. */
  isBlind: boolean;
}

type Predicted = Pick<PowerFit, 'problem' | 'maps' | 'state' | 'beams'>;

function overStated(fit: Predicted, noise: StatedPowerNoise, residuals: Float64Array[]): number {
  const signals = signalsOf(fit);
  const strongest = Math.max(...fit.beams.map(({ power }) => largestMagnitude(power)));
  const squares = residuals.map((residual, m) => {
    const peak = strongest * gainOf(fit.state, m);
    return sum(
      residual.map(
        (value, i) => (value * value) / (statedVariance(noise, peak, signals[m][i]) + floorVariance(signals[m][i])),
      ),
    );
  });
  return sum(squares) / sampleCount(fit.maps);
}

export function misfitOf(fit: Predicted, noise: StatedPowerNoise | undefined): Misfit {
  const residuals = residualsLeft(fit);
  const [left, signal] = [residuals, signalsOf(fit)].map((maps) => sum(maps.map((own) => dot(own, own))));
  const residualDb = toDb(Math.sqrt(left / signal));
  const rough = overWhite(residuals);
  const reducedChiSquare = noise ? overStated(fit, noise, residuals) : rough;
  const limit = 1 + POOR.excess + POOR.deviations * Math.sqrt(2 / sampleCount(fit.maps));
  return {
    reducedChiSquare,
    residualDb,
    isPoor: Math.max(reducedChiSquare, rough) > limit && residualDb > NEGLIGIBLE_DB,
    isBlind: !noise && fit.maps.some(({ samples }) => finenessOf(fit.problem.aperture.dish, samples) > COARSEST),
  };
}

export function mayBeFalse({ isPoor, isBlind, residualDb }: Misfit): boolean {
  return (isPoor || isBlind) && residualDb > DEEPEST_FALSE_DB;
}

/** A fit whose valley no other start reached may well have missed a better one. */
export const isLonely = (searched?: Searched): boolean => searched?.agreeing === 1;

export function residualShares(fit: PowerFit): number[] {
  return residualsLeft(fit).map((residual, m) => Math.sqrt(dot(residual, residual) / sampleCount([fit.maps[m]])));
}

/** `lacks` says what the method's model of the surface cannot hold, and what to do about that. */
export function fitWarnings(fit: PowerFit, misfit: Misfit, searched: Searched | undefined, lacks: string): string[] {
  const left = `The fit leaves up to ${twoDigits(100 * Math.max(...residualShares(fit)))} % of a map's peak unexplained, as an RMS`;
  const causes = `${lacks}; or the gain or the pointing wandered during a map; or the scenario misstates the defocus, the frequency, the shadows or the source's size`;
  const minimum =
    searched &&
    `${searched.agreeing} of ${searched.starts} starts ended here, at the same surface, and none fitted better, so a local minimum is unlikely, though possible. `;
  return [
    isLonely(searched) &&
      `${left}, and it may be in a local minimum: no other of ${searched!.starts} starts ended there, so a better surface may exist. Its values may be far outside their error bars. Take maps at a longer wavelength, or with a larger defocus.`,
    !isLonely(searched) &&
      misfit.isPoor &&
      `${left}, which is more than noise. ${minimum ?? ''}Either ${causes}. The error bars are widened by the misfit, but may still be too small.`,
    !fit.isSettled &&
      `The fit had not settled after ${fit.iterations} iterations, so its values may be far off. Check the stated defocus, and compare each map with its model in the report.`,
    misfit.isBlind &&
      `The samples are over ${COARSEST} λ/D apart, too far to tell a poor fit from noise. Sample at 0.5 λ/D, or state the noise in measurement.power.noise.`,
  ].filter((warning) => warning !== false);
}
