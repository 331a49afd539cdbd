import { pick } from '../../numerics/basics/arrays.js';
import { powersOf } from '../../numerics/basics/complex.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { median } from '../../numerics/statistics/moments.js';
import { nominalField, type Observation } from '../1-observation/observation.js';
import type { Compared } from './departure.js';
import { powerOverNoise } from './outside-the-rim.js';
import { patchAround, remainderIn, samplesNear } from './patches.js';
import { scanOrderOf, variancesOf } from './scan-order.js';

/** A sample that holds noise alone passes this many times its mean power once in 20,000. */
const QUIET = 10;
const SHORTEST_RUN = 5;
/** The log of the odds for noise alone, against the signal expected, beyond which a run is taken to be dead. */
const LEAST_EVIDENCE = 25;
const NEIGHBOURS = 12;
/** The samples about a run that are searched for a break, and the standard deviations that show one. */
const PATCH = 200;
const BEYOND_NOISE = 3;

const nominalPowers = oncePer((observation: Observation) => powersOf(nominalField(observation)));

/** The runs of at least `SHORTEST_RUN` samples in a row that all pass a test, which also sees the sample before. */
function runsWhere(row: number[], belongs: (sample: number, before: number) => boolean): number[][] {
  const runs: number[][] = [];
  let start = 0;
  for (let i = 0; i <= row.length; i++) {
    if (i < row.length && belongs(row[i], row[i - 1] ?? row[i + 1])) continue;
    if (i - start >= SHORTEST_RUN) runs.push(row.slice(start, i));
    start = i + 1;
  }
  return runs;
}

/** A row that grazes a null of the beam is quiet too, but then the dish could have radiated all that lies about it. */
function joinsItsNeighbours({ observation, departure, noise }: Compared, run: number[]): boolean {
  const remainder = remainderIn(observation, patchAround(observation, run[run.length >> 1], PATCH), departure, noise);
  const { ratio, count } = powerOverNoise([remainder], noise);
  return count > run.length && (ratio - 1) * Math.sqrt(count) < BEYOND_NOISE;
}

/** Runs of samples in which the receiver was stuck at one value, or gave noise where there should be signal. */
export function findDeadRuns(compared: Compared): number[][] {
  const { observation, values, gain, noise } = compared;
  const { samples } = observation;
  const { re, im } = values;
  const variances = variancesOf(samples);
  const powers = powersOf(values);
  const nominal = nominalPowers(observation);
  const nominalScale = gain.re ** 2 + gain.im ** 2;
  const noiseAt = (i: number): number => noise * noise * variances[i];
  function evidence(run: number[], signalAt: (sample: number) => number): number {
    let total = 0;
    for (const i of run) {
      const ratio = 1 + Math.max(0, signalAt(i)) / noiseAt(i);
      total += Math.log(ratio) - (powers[i] / noiseAt(i)) * (1 - 1 / ratio);
    }
    return total;
  }
  const isDead = (run: number[]): boolean => {
    if (evidence(run, (i) => nominalScale * nominal[i]) < LEAST_EVIDENCE) return false;
    // The real beam may be fainter here than the nominal one, so the samples beside the run must show signal too.
    const inRun = new Set(run);
    const beside = (i: number): number =>
      median(
        pick(
          powers,
          samplesNear(samples, i, NEIGHBOURS).filter((other) => !inRun.has(other)),
        ),
      ) - noiseAt(i) || 0;
    return evidence(run, (i) => Math.min(nominalScale * nominal[i], beside(i))) > LEAST_EVIDENCE;
  };
  return scanOrderOf(samples).rows.flatMap(({ samples: row }) => {
    const isRepeat = (i: number, before: number): boolean =>
      re[i] === re[before] &&
      im[i] === im[before] &&
      (samples.u[i] !== samples.u[before] || samples.v[i] !== samples.v[before]);
    const stuck = runsWhere(row, isRepeat);
    if (stuck.length > 0) return stuck;
    return runsWhere(row, (i) => powers[i] < QUIET * noiseAt(i)).filter(
      (run) => isDead(run) && (run.length > row.length / 2 || !joinsItsNeighbours(compared, run)),
    );
  });
}
