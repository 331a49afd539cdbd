// Where a forecast proves too hopeful, the SNR is found by trial. The excess need not be a floor: a wander that is too faint
// to be noticed in the data is not weighted for, and more signal reveals it.
import { toDb } from '../../model/units.js';
import { HIGHEST_SNR_DB, NEAR_FLOOR, roundedDb, type SnrChoice } from './budget.js';

export interface Trial {
  snrDb: number;
  errorMm: number;
}

/** This far above the first trial, the receiver's noise is a hundredth of what it was. */
const HEADROOM_DB = 40;
/** An error between this share of the goal and the goal itself wastes little time. */
const NEAR_ENOUGH = 0.85;
const MOST_TRIALS = 6;

/** `first` is the trial that exceeded its forecast. Without a target, its SNR stands. */
export async function chooseByTrial(
  first: Trial,
  targetMm: number | undefined,
  errorAt: (snrDb: number) => Promise<number>,
): Promise<SnrChoice & Trial> {
  const tried = async (snrDb: number): Promise<Trial> => ({ snrDb, errorMm: await errorAt(snrDb) });
  const top = await tried(Math.max(first.snrDb, Math.min(HIGHEST_SNR_DB, first.snrDb + HEADROOM_DB)));
  const floorMm = Math.min(top.errorMm, first.errorMm);
  if (targetMm === undefined) return { ...first, meetsTarget: false, floorMm };
  const meetsTarget = floorMm < targetMm;
  const goal = meetsTarget ? targetMm : NEAR_FLOOR * floorMm;
  if (first.errorMm <= goal) return { ...first, meetsTarget, floorMm };

  const overFloor = (errorMm: number): number => Math.sqrt(errorMm ** 2 - floorMm ** 2);
  let [tooLow, enough] = [first, top];
  for (let count = 0; count < MOST_TRIALS; count++) {
    // What lies over the floor falls at best as the noise does. The least step doubles, to get past a plateau.
    const step = Math.max(toDb(overFloor(tooLow.errorMm) / overFloor(goal)), 2 ** count);
    const trial = await tried(roundedDb(Math.min(tooLow.snrDb + step, (tooLow.snrDb + enough.snrDb) / 2)));
    if (trial.errorMm <= goal) enough = trial;
    else tooLow = trial;
    if (enough === trial && trial.errorMm > NEAR_ENOUGH * goal) break;
  }
  return { ...enough, meetsTarget, floorMm };
}
