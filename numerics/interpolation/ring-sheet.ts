// Rows of ring series, read at any row and angle. A long series is summed once, at even angles, and then interpolated.
import { TURN } from '../basics/angles.js';
import { fastSize, fftAxis } from '../fourier/fft.js';
import { PARTS, sumRing } from '../fourier/ring-series.js';
import { scratch, withScratch } from '../wasm/kernels.js';
import { addRowAt, type EvenRows, firstRowNear, STENCIL, stencilWeights, stepForTolerance } from './chebyshev-rows.js';

/** Adds `factor` times the vector at a place along the rows, from 0 to 1, and at the angle of this cosine and sine. */
export type RingReader = (place: number, cos: number, sin: number, factor: number, into: Float64Array) => void;

/** 320 MB. A larger sheet is not made, though the series of hundreds of terms is then a hundred times slower to read. */
const MOST_VALUES = 4e7;

/** How many even angles the interpolation needs to be good to `error`. The high harmonics are weak, and may be read less well. */
function anglesFor({ width, values }: EvenRows, harmonics: number[], error: number): number {
  const sizes = new Float64Array(harmonics.length);
  for (let i = 0; i < values.length; i++) {
    const place = Math.floor((i % width) / PARTS);
    sizes[place] = Math.max(sizes[place], Math.abs(values[i]));
  }
  const roughness = sizes.reduce((total, size, i) => total + size * harmonics[i] ** STENCIL, 0);
  return fastSize(Math.max(2 * harmonics.length, TURN / stepForTolerance(error / roughness)));
}

function seriesReader(rows: EvenRows, harmonics: number[]): RingReader {
  const [terms, own] = [new Float64Array(rows.width), new Float64Array(PARTS)];
  return (place, cos, sin, factor, into) => {
    for (let i = 0; i < terms.length; i++) terms[i] = 0;
    addRowAt(rows, place, factor, terms);
    sumRing(harmonics, terms, cos, sin, own);
    for (let part = 0; part < PARTS; part++) into[part] += own[part];
  };
}

/** Each row's vectors at even angles, with the first `STENCIL` of them again, so that a stencil never wraps. */
function sheetOf({ width, count, values }: EvenRows, harmonics: number[], angles: number): Float64Array {
  const stride = PARTS * (angles + STENCIL);
  const sheet = new Float64Array(count * stride);
  for (let row = 0; row < count; row++) {
    withScratch(() => {
      const ring = scratch(PARTS * angles);
      harmonics.forEach((m, i) => {
        const from = row * width + PARTS * i;
        ring.set(values.subarray(from, from + PARTS), PARTS * ((m + angles) % angles));
      });
      fftAxis(ring, angles, PARTS / 2, 1);
      sheet.set(ring, row * stride);
      sheet.set(ring.subarray(0, PARTS * STENCIL), row * stride + PARTS * angles);
    });
  }
  return sheet;
}

function sheetReader(rows: EvenRows, harmonics: number[], angles: number): RingReader {
  const [sheet, stride] = [sheetOf(rows, harmonics, angles), PARTS * (angles + STENCIL)];
  const [along, round] = [new Float64Array(STENCIL), new Float64Array(STENCIL)];
  return (place, cos, sin, factor, into) => {
    const position = place * (rows.count - 1);
    const firstRow = firstRowNear(position, rows.count);
    const turned = (Math.atan2(sin, cos) / TURN + 1) * angles;
    const firstAngle = Math.floor(turned) - STENCIL / 2 + 1;
    stencilWeights(position - firstRow, factor, along);
    stencilWeights(turned - firstAngle, 1, round);
    for (let part = 0; part < PARTS; part += 2) {
      let re = 0;
      let im = 0;
      for (let row = 0; row < STENCIL; row++) {
        const start = (firstRow + row) * stride + PARTS * (firstAngle % angles) + part;
        for (let i = 0, at = start; i < STENCIL; i++, at += PARTS) {
          const weight = along[row] * round[i];
          re += weight * sheet[at];
          im += weight * sheet[at + 1];
        }
      }
      into[part] += re;
      into[part + 1] += im;
    }
  };
}

/** `error` is the most that reading may add, in the units of the rows. */
export function ringReader(rows: EvenRows, harmonics: number[], error: number): RingReader {
  if (harmonics.length <= STENCIL) return seriesReader(rows, harmonics);
  const angles = anglesFor(rows, harmonics, error);
  return PARTS * angles * rows.count > MOST_VALUES
    ? seriesReader(rows, harmonics)
    : sheetReader(rows, harmonics, angles);
}
