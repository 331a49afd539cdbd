// What each cause adds to the error, and the SNR at which they all together meet a target.
import { fromDb, toDb } from '../../model/units.js';

/** The RMS error at an SNR in dB. */
export type ErrorAt = (snrDb: number) => number;

/** One cause, and the error once it is counted with all those before it. */
export interface BudgetLine {
  cause: string;
  /** Errors add in squares. */
  addsMm: number;
  totalMm: number;
}

/** No receiver gives more, so the error at this SNR is the least that can be had. */
export const HIGHEST_SNR_DB = 120;
/** The search ends once the error is within this of the target. */
const NEAR_DB = 0.05;
const MOST_STEPS = 30;
const USUAL_SNR_DB = 60;
/** Where the target is out of reach, the plan stops this near the floor. Any nearer costs much time for little. */
export const NEAR_FLOOR = 1.1;

export const roundedDb = (snrDb: number): number => Math.round(100 * snrDb) / 100;

export function budgetOf(totals: [cause: string, totalMm: number][]): BudgetLine[] {
  return totals.map(([cause, totalMm], i) => ({
    cause,
    addsMm: Math.sqrt(Math.max(0, totalMm ** 2 - (totals[i - 1]?.[1] ?? 0) ** 2)),
    totalMm,
  }));
}

/** The SNR at which the error is the target. At the highest SNR it must be under the target. */
function snrFor(target: number, errorAt: ErrorAt): number {
  let [tooLow, tooHigh] = [-Infinity, HIGHEST_SNR_DB];
  let [snr, last] = [USUAL_SNR_DB, undefined as { noise: number; square: number } | undefined];
  for (let step = 0; step < MOST_STEPS; step++) {
    const error = errorAt(snr);
    const excessDb = toDb(error / target);
    if (Math.abs(excessDb) < NEAR_DB) return snr + excessDb;
    if (excessDb > 0) tooLow = snr;
    else tooHigh = snr;
    // The squared error is nearly a straight line against the power of the noise.
    const own = { noise: fromDb(-2 * snr), square: error ** 2 };
    const slope = last ? (own.square - last.square) / (own.noise - last.noise) : own.square / own.noise;
    const next = -toDb(own.noise + (target ** 2 - own.square) / slope) / 2;
    [snr, last] = [next > tooLow && next < tooHigh ? next : (Math.max(tooLow, tooHigh - 80) + tooHigh) / 2, own];
  }
  return tooHigh;
}

/** At least one is given. */
export interface Wanted {
  snrDb?: number;
  targetMm?: number;
}

export interface SnrChoice {
  snrDb: number;
  meetsTarget: boolean;
  /** The error that is left at any SNR. */
  floorMm: number;
}

/** The SNR that a target takes, or without a target the one given. */
export function chooseSnr(errorAt: ErrorAt, { snrDb, targetMm }: Wanted): SnrChoice {
  const floorMm = errorAt(HIGHEST_SNR_DB);
  if (targetMm === undefined) return { snrDb: snrDb!, meetsTarget: false, floorMm };
  const meetsTarget = floorMm < targetMm;
  const found = snrFor(meetsTarget ? targetMm : NEAR_FLOOR * floorMm, errorAt);
  return { snrDb: roundedDb(found), meetsTarget, floorMm };
}
