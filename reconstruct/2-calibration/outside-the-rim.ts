import { dot } from '../../numerics/basics/arrays.js';
import { complexArray, meanPower, powersOf } from '../../numerics/basics/complex.js';
import { createMemo, type Memo, oncePer } from '../../numerics/basics/memo.js';
import { sum } from '../../numerics/statistics/moments.js';
import type { Observation } from '../1-observation/observation.js';
import type { Compared } from './departure.js';
import {
  type Cell,
  cellsOf,
  nearestSample,
  type Patch,
  patchAround,
  type Remainder,
  remainderIn,
  valuesIn,
} from './patches.js';

/** The patch about the beam's peak, where errors in proportion to the field show most, is this large. */
const CORE_SIZE = 360;
const OTHER_BLOCKS = 6;
/** A block with fewer combinations than this tells too little. */
const FEWEST_ROWS = 4;

const coresOf = oncePer<Observation, Memo>(() => createMemo(4));

/** A few cells spread over the window. */
const spreadCells = oncePer((observation: Observation): Cell[] => {
  const cells = cellsOf(observation);
  // Neighbours in the list are neighbours in the window, and the golden ratio spreads places evenly along a list.
  const golden = (Math.sqrt(5) - 1) / 2;
  return [
    ...new Set(
      Array.from({ length: 4 * OTHER_BLOCKS }, (_, i) => cells[Math.floor((((i + 1) * golden) % 1) * cells.length)]),
    ),
  ];
});

function coreOf({ observation, values }: Compared): Patch {
  const { samples } = observation;
  // The fourth power of the field lets the noise of the many faint samples count for nothing.
  const weights = powersOf(values).map((power) => power * power);
  const [u, v] = [samples.u, samples.v].map((axis) => dot(axis, weights) / sum(weights));
  const centre = nearestSample(samples, u, v);
  return coresOf(observation)(centre, () => patchAround(observation, centre, CORE_SIZE));
}

const apartFrom = oncePer<Patch, { patches?: Patch[] }>(() => ({}));

/** Patches that hardly overlap the core or each other, so that their remainders are independent. */
function patchesBeside(observation: Observation, core: Patch): Patch[] {
  const taken = new Set(core.members);
  const patches: Patch[] = [];
  for (const cell of spreadCells(observation)) {
    if (patches.length === OTHER_BLOCKS) break;
    if (cell.own.some((sample) => taken.has(sample))) continue;
    patches.push(cell.patch());
    for (const sample of cell.patch().members) taken.add(sample);
  }
  return patches;
}

/** What the data put outside the rim, about the beam's peak and at a few other places. It is empty where samples are too sparse. */
export function outsideTheRim(compared: Compared): Remainder[] {
  const { observation, departure, noise } = compared;
  const core = coreOf(compared);
  const others = (apartFrom(core).patches ??= patchesBeside(observation, core));
  return [core, ...others]
    .map((patch) => remainderIn(observation, patch, departure, noise))
    .filter(({ rows }) => rows.length >= FEWEST_ROWS);
}

/** The remainders' power over what white noise would leave, and the number of complex values that it is a mean of. */
export function powerOverNoise(blocks: Remainder[], noise: number): { ratio: number; count: number } {
  const count = sum(blocks.map(({ rows }) => rows.length));
  const total = sum(
    blocks.map(({ rows, values, floor }) => (rows.length * meanPower(values)) / Math.max(noise * noise, floor)),
  );
  return { ratio: total / count, count };
}

/**
 * The score test for errors in proportion to the field, in standard deviations: whether the remainder gathers on the
 * bright samples. It is quick, and spares clean data the whole search.
 */
export function gatheringOnBright({ values, noise }: Compared, blocks: Remainder[]): number {
  let [excess, variance] = [0, 0];
  for (const { patch, rows, values: left, floor } of blocks) {
    const level = Math.max(noise * noise, floor);
    const brightness = powersOf(valuesIn(patch, values));
    const { re, im } = complexArray(brightness.length);
    const expected = new Float64Array(brightness.length);
    for (let r = 0; r < rows.length; r++) {
      const row = rows[r];
      const real = left.re[r];
      const imaginary = left.im[r];
      for (let m = 0; m < row.length; m++) {
        const weight = row[m];
        re[m] += weight * real;
        im[m] += weight * imaginary;
        expected[m] += weight * weight;
      }
    }
    brightness.forEach((power, m) => {
      excess += power * ((re[m] ** 2 + im[m] ** 2) / level - expected[m]);
      // A bound on the variance, since the squares along a row of a projection add up to its diagonal.
      variance += power * power * expected[m];
    });
  }
  return excess / Math.sqrt(variance) || 0;
}
