// Equations are numbered as in Nordebo, Gustafsson and Persson (2005).
import { clearance, type CylinderSetup, seenInFarField } from '../../model/cylinder.js';
import { reportStep } from '../../numerics/basics/stages.js';
import { type GramFactor, gramFactor, withRowSolver } from '../../numerics/linear-algebra/gram-factor.js';
import {
  lowestOrder,
  radialFactors,
  SPHERICAL_COMPONENTS,
  sphericalVectors,
  vectorHarmonics,
  vectorWaves,
  waveNorms,
} from '../../numerics/special-functions/vector-waves.js';
import { RESOLVABLE, waveMatrices } from './system.js';

/** The Fisher information of equation 3.5. For m and −m it is (M/σ²)·RᴴR, in waves divided by their `norms`. */
export interface FisherInformation {
  setup: CylinderSetup;
  order: number;
  norms: Float64Array;
  factors: GramFactor[];
}

/**
 * Where the information is singular to double precision, a ridge stands in for what rounding has lost. The result is
 * then below the exact bound, so still a lower bound, and it does not depend on how the rounding falls.
 */
export function fisherInformation(setup: CylinderSetup, order: number): FisherInformation {
  const norms = waveNorms(order, setup.wavenumber * clearance(setup));
  const matrixOf = waveMatrices(setup, norms);
  const factors = Array.from({ length: order + 1 }, (_, m) => {
    reportStep('the information', m, order + 1);
    return gramFactor(matrixOf(m), RESOLVABLE);
  });
  return { setup, order, norms, factors };
}

/**
 * The Cramér–Rao bound over the noise's variance (equations 3.7, 3.9 and 5.2), for each place and then for each order
 * L up to the highest. It bounds E|ΔE|² at a finite r, and E|ΔF|² of the components that the scan sees at an infinite r.
 */
export function relativeBounds(information: FisherInformation, places: { r: number; theta: number }[]): Float64Array[] {
  const { setup, order, norms, factors } = information;
  const radial = new Map(places.map(({ r }) => [r, radialFactors(order, setup.wavenumber * r)]));
  const farComponents = seenInFarField(setup.grid);
  const bounds = places.map(() => new Float64Array(order + 1));
  factors.forEach((factor, m) => {
    reportStep('the variances', m, factors.length);
    const ownNorms = norms.subarray(-factor.size);
    const weight = (m === 0 ? 1 : 2) / setup.grid.azimuths;
    const lowest = lowestOrder(m);
    const waves = sphericalVectors(factor.size);
    let harmonics = vectorHarmonics(m, order, places[0].theta);
    withRowSolver(factor, (row, solve) => {
      places.forEach(({ r, theta }, place) => {
        if (place > 0 && theta !== places[place - 1].theta) harmonics = vectorHarmonics(m, order, theta);
        vectorWaves(m, harmonics, radial.get(r)!, waves);
        for (const component of r === Infinity ? farComponents : SPHERICAL_COMPONENTS) {
          const { re, im } = waves[component];
          for (let j = 0; j < factor.size; j++) {
            row[2 * j] = re[j] / ownNorms[j];
            row[2 * j + 1] = im[j] / ownNorms[j];
          }
          solve();
          for (let at = 0; at < row.length; at++) bounds[place][lowest + (at >> 2)] += weight * row[at] * row[at];
        }
      });
    });
  });
  for (const bound of bounds) for (let l = 1; l <= order; l++) bound[l] += bound[l - 1];
  return bounds;
}
