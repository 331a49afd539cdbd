// Fourier series of complex vectors round a circle. A vector is 6 numbers: three parts, each real then imaginary.
import { TURN } from '../basics/angles.js';
import { largestMagnitude, tabulate } from '../basics/arrays.js';

export const PARTS = 6;

/** The terms of the listed harmonics, one vector each, from vectors at even steps from the angle 0. */
export function ringTerms(values: Float64Array, harmonics: number[]): Float64Array {
  const count = values.length / PARTS;
  const terms = new Float64Array(PARTS * harmonics.length);
  const [cosines, sines] = [Math.cos, Math.sin].map((wave) => tabulate(count, (i) => wave((TURN * i) / count) / count));
  harmonics.forEach((m, place) => {
    const stride = ((m % count) + count) % count;
    for (let part = 0; part < PARTS; part += 2) {
      let re = 0;
      let im = 0;
      for (let at = part, turn = 0; at < values.length; at += PARTS, turn += stride) {
        if (turn >= count) turn -= count;
        re += values[at] * cosines[turn] + values[at + 1] * sines[turn];
        im += values[at + 1] * cosines[turn] - values[at] * sines[turn];
      }
      terms[PARTS * place + part] = re;
      terms[PARTS * place + part + 1] = im;
    }
  });
  return terms;
}

export const harmonicsUpTo = (highest: number): number[] =>
  Array.from({ length: 2 * highest + 1 }, (_, i) => i - highest);

export interface RingSeries {
  harmonics: number[];
  terms: Float64Array;
}

/** A series is complete once the top part of its harmonics is negligible. */
const EMPTY_TOP = 0.25;
const HIGHEST = { first: 5, last: 1400 };

/** Samples ever more finely until all terms above `least` are found. `valuesAt` gives the vectors at so many even steps. */
export function ringSeriesOf(valuesAt: (count: number) => Float64Array, least: number): RingSeries {
  for (let highest = HIGHEST.first; ; highest *= 2) {
    const all = harmonicsUpTo(highest);
    const values = valuesAt(all.length);
    const terms = ringTerms(values, all);
    const harmonics = all.filter(
      (_, place) => largestMagnitude(terms.subarray(PARTS * place, PARTS * (place + 1))) > least,
    );
    if (largestMagnitude(harmonics) <= (1 - EMPTY_TOP) * highest || highest > HIGHEST.last)
      return { harmonics, terms: ringTerms(values, harmonics) };
  }
}

/** Writes a series' sum at the angle of this cosine and sine. The harmonics must rise. */
export function sumRing(harmonics: number[], terms: Float64Array, cos: number, sin: number, into: Float64Array): void {
  // For so few numbers, a loop is quicker than `fill`.
  for (let part = 0; part < PARTS; part++) into[part] = 0;
  let re = 1;
  let im = 0;
  for (let place = 0, m = 0; place < harmonics.length; place++) {
    while (m !== harmonics[place]) {
      const way = m < harmonics[place] ? 1 : -1;
      const turned = re * cos - way * im * sin;
      im = im * cos + way * re * sin;
      re = turned;
      m += way;
    }
    for (let part = 0, at = PARTS * place; part < PARTS; part += 2, at += 2) {
      into[part] += terms[at] * re - terms[at + 1] * im;
      into[part + 1] += terms[at] * im + terms[at + 1] * re;
    }
  }
}
