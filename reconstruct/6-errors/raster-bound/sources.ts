// A square grid of point sources on the aperture. Source (i, j) radiates e^{2πj(i·s + j·t)}, where s and t are u and v
// from the middle of the window, times the grid's pitch in wavelengths.
import { TURN } from '../../../numerics/basics/angles.js';
import {
  applyMatrixAt,
  complexArray,
  type ComplexArray,
  complexMatrix,
  type ComplexMatrix,
} from '../../../numerics/basics/complex.js';

/** Sources to a resolution. A finer grid needs a narrower margin about each panel, but is dearer to blur. */
export const OVERSAMPLING = 2;

/** The s or t of each of `count` evenly spaced samples across the window. */
export function evenPlaces(count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => (i / (count - 1) - 0.5) / OVERSAMPLING);
}

/** The fields of `count` sources in a line, from `first` on: a row for each place, and a column for each source. */
export function lineFields(places: Float64Array, first: number, count: number): ComplexMatrix {
  const fields = complexMatrix(places.length, count);
  for (let at = 0; at < fields.re.length; at++) {
    const phase = TURN * places[Math.floor(at / count)] * (first + (at % count));
    fields.re[at] = Math.cos(phase);
    fields.im[at] = Math.sin(phase);
  }
  return fields;
}

/** Applies a matrix to each row of `values`, and transposes the result. */
function alongRows(matrix: ComplexMatrix, values: ComplexArray): ComplexArray {
  const count = values.re.length / matrix.columns;
  const [result, line] = [complexArray(count * matrix.rows), complexArray(matrix.rows)];
  for (let row = 0; row < count; row++) {
    applyMatrixAt(matrix, values, row * matrix.columns, line, 0);
    for (let i = 0; i < matrix.rows; i++) {
      result.re[i * count + row] = line.re[i];
      result.im[i * count + row] = line.im[i];
    }
  }
  return result;
}

/** Applies one matrix along the axis that varies fastest, and another along the other. */
export function alongBothAxes(across: ComplexMatrix, up: ComplexMatrix, values: ComplexArray): ComplexArray {
  return alongRows(up, alongRows(across, values));
}
