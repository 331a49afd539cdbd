import type { Antenna } from '../../model/antenna.js';
import { wrapAngle } from '../../numerics/basics/angles.js';
import { dot, extent, indicesWhere } from '../../numerics/basics/arrays.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { normalSolver } from '../../numerics/linear-algebra/normal-solver.js';
import { median, PER_MEDIAN } from '../../numerics/statistics/moments.js';
import { cellsOnPanels } from '../1-observation/polar-grid.js';
import type { ApertureLook, Reader } from './look.js';

/** The measured amplitude in the terms of the declared antenna. */
export interface Light {
  /** The smooth factor by which the measured amplitude differs from the declared one: the gain, and a wrong taper. */
  gain: Reader;
  /** The greatest of that over its least, on the dish. */
  unevenness: number;
  /** The measured amplitude over the declared one times that factor. NaN where the declared antenna is dark itself. */
  transmission: Reader;
  /** The standard deviation of the transmission, from noise or from its own scatter over the dish. */
  scatter: Reader;
}

/** The declared antenna is lit where it has this part of a whole disc's amplitude, and this part of its own greatest. */
const LIT = { ofOpen: 0.7, ofBrightest: 0.1 };
const ROUNDS = 8;
/** In the reweighting, departures under this many nepers all count alike. */
const SMALL_DEPARTURE = 0.05;
/** The smooth factor needs no more points across the dish than this. */
const MOST_ACROSS = 40;
const TERMS = 6;

const probesOf = oncePer((antenna: Antenna) => cellsOnPanels(antenna, antenna.diameter / MOST_ACROSS));

/** Nothing where too little of the dish is lit to tell. */
export function lightOf(antenna: Antenna, look: ApertureLook, noise: number): Light | undefined {
  const { measured, declared, open } = look;
  const { x, y } = probesOf(antenna);
  const least = LIT.ofBrightest * extent(x.map((_, i) => declared(x[i], y[i])))[1];
  const isLit = (atX: number, atY: number): boolean =>
    declared(atX, atY) > Math.max(least, LIT.ofOpen * open(atX, atY));
  const lit = [...indicesWhere(x.length, (i) => isLit(x[i], y[i]) && measured(x[i], y[i]) > 0)];
  if (lit.length < 4 * TERMS) return undefined;

  // The logarithm of a Gaussian taper is a quadratic.
  const scale = 2 / antenna.diameter;
  const termsAt = (a: number, b: number): number[] => [1, a, b, a * a, a * b, b * b];
  const rows = lit.map((i) => termsAt(scale * x[i], scale * y[i]));
  const levels = lit.map((i) => Math.log(measured(x[i], y[i]) / declared(x[i], y[i])));
  let fitted: ArrayLike<number> = termsAt(0, 0).with(0, median(levels));
  for (let round = 0; round < ROUNDS; round++) {
    const [normal, right] = [new Float64Array(TERMS * TERMS), new Float64Array(TERMS)];
    rows.forEach((row, i) => {
      // Falling as the square, the weight lets even a wide shadow count for next to nothing.
      const weight = 1 / (SMALL_DEPARTURE ** 2 + (levels[i] - dot(row, fitted)) ** 2);
      for (let a = 0; a < TERMS; a++) {
        right[a] += weight * row[a] * levels[i];
        for (let b = 0; b <= a; b++) normal[a * TERMS + b] += weight * row[a] * row[b];
      }
    });
    fitted = normalSolver(normal)(right);
  }
  const gain: Reader = (atX, atY) => Math.exp(dot(termsAt(scale * atX, scale * atY), fitted));
  const [lowest, highest] = extent(rows.map((row) => dot(row, fitted)));
  const spread = PER_MEDIAN * median(rows.map((row, i) => Math.abs(Math.expm1(levels[i] - dot(row, fitted)))));
  return {
    gain,
    unevenness: Math.exp(highest - lowest),
    transmission: (atX, atY) => (isLit(atX, atY) ? measured(atX, atY) / (gain(atX, atY) * declared(atX, atY)) : NaN),
    scatter: (atX, atY) => Math.max(spread, (noise * look.perNoise) / (gain(atX, atY) * declared(atX, atY))),
  };
}

/** A step of phase also dims the image along it. This gives the step across a place, from one side of it to the other. */
export function phaseStep({ phase }: ApertureLook, [x, y]: number[], [towardX, towardY]: number[]): number {
  return Math.abs(wrapAngle(phase(x + towardX, y + towardY) - phase(x - towardX, y - towardY)));
}

/** A darkness must be this many standard deviations deep. */
export const CERTAIN = 5;

/** An edge that has moved by less than this part of a resolution changes nothing. */
export const LEAST_SHIFT = 0.3;
