// Equations are numbered as in Nordebo, Gustafsson and Persson (2005).
import { clearance, type CylinderSetup, cylindricalPart, ringPoint } from '../../model/cylinder.js';
import { InputError } from '../../model/input-error.js';
import { type ComplexMatrix, complexMatrix } from '../../numerics/basics/complex.js';
import {
  radialFactors,
  sphericalVectors,
  vectorHarmonics,
  vectorWaves,
  waveCount,
  waveNorms,
} from '../../numerics/special-functions/vector-waves.js';

const HIGHEST_ORDER = 200;
/** The square of a larger norm would soon overflow a double. */
const LARGEST_NORM = 1e150;

/** Rounding hides a combination of waves that reaches the scan more weakly than this, next to the strongest. */
export const RESOLVABLE = 1e-13;

/** Throws unless the scan can determine the waves up to `order`. */
export function checkOrder({ wavenumber, grid, sourceRadius }: CylinderSetup, order: number): void {
  const { azimuths, heights, components } = grid;
  if (order > HIGHEST_ORDER) throw new InputError(`Order ${order} is above the limit of ${HIGHEST_ORDER}.`);
  if (azimuths <= 2 * order) {
    throw new InputError(
      `The scan is too coarse in azimuth for order ${order}: it has ${azimuths} points a turn and needs at least ` +
        `${2 * order + 1}. Use more points, or an order of at most ${(azimuths - 1) >> 1}.`,
    );
  }
  const equations = heights.length * components.length;
  if (equations <= 2 * order) {
    throw new InputError(
      `The scan has too few rings for order ${order}: it has ${heights.length} and needs at least ` +
        `${Math.floor((2 * order) / components.length) + 1}. Use more rings or components, or an order of at most ` +
        `${(equations - 1) >> 1}.`,
    );
  }
  if (!(waveNorms(order, wavenumber * sourceRadius)[2 * order - 1] < LARGEST_NORM)) {
    throw new InputError(`Waves of order ${order} overflow on so small a source sphere. Use a lower order.`);
  }
}

/** Throws unless the waves, which hold only outside the source sphere, hold on the whole scan. */
export function checkSourceSphere(setup: CylinderSetup): void {
  if (setup.sourceRadius < clearance(setup)) return;
  throw new InputError(
    `The source sphere, of radius ${setup.sourceRadius} m, cuts the scan cylinder, which passes ` +
      `${Number(clearance(setup).toPrecision(6))} m from its centre. Use a smaller sphere or a wider cylinder.`,
  );
}

/**
 * Gives the matrix of each m in equation 2.4: a row for each component and ring, and a column for each wave, divided
 * by its entry in `norms` (listed as for m = 0).
 */
export function waveMatrices(setup: CylinderSetup, norms: Float64Array): (m: number) => ComplexMatrix {
  const order = norms.length / 2;
  const { heights, components } = setup.grid;
  const points = Array.from(heights, (_, ring) => ringPoint(setup, ring));
  const factors = points.map(({ r }) => radialFactors(order, setup.wavenumber * r));
  return (m) => {
    const columns = waveCount(m, order);
    const ownNorms = norms.subarray(-columns);
    const matrix = complexMatrix(components.length * heights.length, columns);
    const room = sphericalVectors(columns);
    points.forEach(({ theta }, ring) => {
      const waves = vectorWaves(m, vectorHarmonics(m, order, theta), factors[ring], room);
      components.forEach((component, c) => {
        const { re, im } = cylindricalPart(waves, component, theta);
        for (let j = 0, at = (c * heights.length + ring) * columns; j < columns; j++, at++) {
          matrix.re[at] = re[j] / ownNorms[j];
          matrix.im[at] = im[j] / ownNorms[j];
        }
      });
    });
    return matrix;
  };
}
