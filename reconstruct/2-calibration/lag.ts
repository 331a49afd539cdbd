// When the angles are read a little before or after the signal, each row is shifted along its direction of travel.
// Rows that alternate in direction are then shifted in opposite ways.
import type { Samples } from '../../model/samples.js';
import { dot } from '../../numerics/basics/arrays.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { mean, median, sum } from '../../numerics/statistics/moments.js';
import { scanOrderOf } from './scan-order.js';
import type { Slopes } from './slopes.js';

/** How far each sample moves in u and in v for a lag of one step. */
export type LagShifts = [Float64Array, Float64Array];

const FEWEST_ROWS = 6;
const SHORTEST_ROW = 4;
/** The cosine within which rows count as parallel, and the part of the samples that must lie in such rows. */
const PARALLEL = 0.9;

/** Nothing where the scan is not made of parallel rows. */
export const lagShiftsOf = oncePer((samples: Samples): LagShifts | undefined => {
  const { u, v } = samples;
  const { rows: runs, step } = scanOrderOf(samples);
  const { heading } = runs.reduce((longest, row) => (row.samples.length > longest.samples.length ? row : longest));
  const rows = runs.filter(
    (row) => row.samples.length >= SHORTEST_ROW && Math.abs(dot(row.heading, heading)) > PARALLEL,
  );
  if (rows.length < FEWEST_ROWS || sum(rows.map((row) => row.samples.length)) < PARALLEL * u.length) return undefined;
  const forward = mean(rows.map((row) => Number(dot(row.heading, heading) > 0)));
  const alternate = Math.abs(forward - 0.5) < 0.25;
  // A file that was sorted lists every row in one direction. Their places across the scan still give odd and even.
  const across = rows.map((row) => mean(row.samples.map((i) => v[i] * heading[0] - u[i] * heading[1])));
  const gaps = across.map((place, r) => (r ? Math.abs(place - across[r - 1]) : 0));
  const pitch = median(gaps.slice(1)) || 1;
  const shifts: LagShifts = [new Float64Array(u.length), new Float64Array(u.length)];
  let number = 0;
  rows.forEach((row, r) => {
    number += Math.round(gaps[r] / pitch);
    const behind = alternate || number % 2 === 0 ? -step : step;
    row.samples.forEach((sample, place) => {
      // Rows of an az–el mount are curved, so the direction is the local one.
      const [from, to] = [row.samples[place - 1] ?? sample, row.samples[place + 1] ?? sample];
      const length = Math.hypot(u[to] - u[from], v[to] - v[from]) || 1;
      shifts[0][sample] = (behind * (u[to] - u[from])) / length;
      shifts[1][sample] = (behind * (v[to] - v[from])) / length;
    });
  });
  return shifts;
});

/** The change of the field for a lag of one step, at the samples that the slopes and the shifts are given for. */
export function lagPattern([alongU, alongV]: Slopes, [shiftU, shiftV]: Float64Array[]): ComplexArray {
  const part = (name: 're' | 'im'): Float64Array =>
    shiftU.map((shift, i) => shift * alongU[name][i] + shiftV[i] * alongV[name][i]);
  return { re: part('re'), im: part('im') };
}

/** The samples where the antenna really pointed. */
export function withLag(samples: Samples, [shiftU, shiftV]: LagShifts, steps: number): Samples {
  const [u, v] = [samples.u.map((u, i) => u + steps * shiftU[i]), samples.v.map((v, i) => v + steps * shiftV[i])];
  return { ...samples, u, v, layout: undefined };
}
