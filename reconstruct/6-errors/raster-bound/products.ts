// Re Σ conj(a)·b over the samples, for fields given by stencils. Over a whole raster, the product of two sources depends
// only on their separation, and is a Dirichlet kernel along u times another along v.
import { TURN } from '../../../numerics/basics/angles.js';
import { extent, tabulate } from '../../../numerics/basics/arrays.js';
import {
  applyMatrixAt,
  complexArray,
  type ComplexArray,
  conjugateTranspose,
  multiplyAt,
  stack,
} from '../../../numerics/basics/complex.js';
import { reportStep } from '../../../numerics/basics/stages.js';
import type { Lattice } from '../../../numerics/interpolation/lattice.js';
import { gramMatrix } from '../../../numerics/linear-algebra/gram.js';
import { addressOf, kernels, scratch, scratchCopy, withScratch } from '../../../numerics/wasm/kernels.js';
import { alongBothAxes, evenPlaces, lineFields } from './sources.js';
import type { Stencil } from './stencils.js';
import type { RasterWindow } from './window.js';

/** The part of the grid that the stencils cover. */
interface Cover {
  side: number;
  left: number;
  bottom: number;
  width: number;
  height: number;
}

function coverOf(stencils: Stencil[]): Cover {
  const side = Math.sqrt(stencils[0].strengths.re.length);
  const [left, right] = extent(stencils.map(({ column }) => column));
  const [bottom, top] = extent(stencils.map(({ row }) => row));
  // The SIMD product takes its columns in fours.
  return { side, left, bottom, width: 4 * Math.ceil((right + side - left) / 4), height: top + side - bottom };
}

/** The product of two sources over `count` samples in a line, for each separation under `reach`. */
function dirichlet(count: number, reach: number): Float64Array {
  const places = evenPlaces(count);
  return tabulate(reach, (gap) => places.reduce((total, place) => total + Math.cos(TURN * gap * place), 0));
}

/** Rows of real parts and rows of imaginary parts by turns. The kernel is real, so it never mixes them. */
function splitRows({ re, im }: ComplexArray, side: number): Float64Array {
  const rows = new Float64Array(2 * side * side);
  for (let row = 0; row < side; row++) {
    rows.set(re.subarray(row * side, (row + 1) * side), 2 * row * side);
    rows.set(im.subarray(row * side, (row + 1) * side), (2 * row + 1) * side);
  }
  return rows;
}

/** The dot product of a stencil's rows with those of an image, from `corner` on. `side` is even. */
function overlap(rows: Float64Array, side: number, image: Float64Array, width: number, corner: number): number {
  let even = 0;
  let odd = 0;
  for (let from = 0, at = corner; from < rows.length; at += width - side) {
    for (const end = from + side; from < end; from += 2, at += 2) {
      even += rows[from] * image[at];
      odd += rows[from + 1] * image[at + 1];
    }
  }
  return even + odd;
}

/** The products of every pair over the whole lattice, as a row-major matrix. The stencils' side must be even. */
function productsOverLattice(stencils: Stencil[], { x, y }: Lattice): Float64Array {
  const { side, left, bottom, width, height } = coverOf(stencils);
  const [across, up] = [dirichlet(x.count, width + side), dirichlet(y.count, height)];
  // Each is met only with those at or above it, so only that part of its image is made.
  const order = [...stencils.keys()].sort((a, b) => stencils[a].row - stencils[b].row);
  const [count, area] = [order.length, 2 * side * side];
  const products = new Float64Array(count * count);
  withScratch(() => {
    // Row width + d holds the kernel from each column of a stencil to the column d beyond its first.
    const kernel = scratchCopy(
      tabulate(2 * width * side, (at) => across[Math.abs(Math.floor(at / side) - width - (at % side))]),
    );
    const [blurred, image] = [scratch(2 * height * side), scratch(2 * height * width)];
    const [patches, corners, found] = [scratch(count * area), scratch(count), scratch(count)];
    order.forEach((p, place) => {
      patches.set(splitRows(stencils[p].strengths, side), place * area);
      corners[place] = 2 * (stencils[p].row - bottom) * width + stencils[p].column - left;
    });
    order.forEach((p, place) => {
      reportStep('the normal equations', place, count);
      const [column, row] = [stencils[p].column - left, stencils[p].row - bottom];
      const own = addressOf(patches, place * area);
      blurred.fill(0);
      for (let above = 0; above < height - row; above++) {
        const to = addressOf(blurred, 2 * above * side);
        for (let source = 0; source < side; source++)
          kernels.complexAxpy(
            to,
            addressOf(patches, place * area + 2 * source * side),
            side,
            up[Math.abs(above - source)],
            0,
          );
      }
      image.fill(0, 2 * row * width);
      const [shifted, into] = [addressOf(kernel, (width - column) * side), addressOf(image, 2 * row * width)];
      kernels.multiplyTransposed(blurred.byteOffset, 2 * (height - row), shifted, width, side, into, 0);
      const places = addressOf(corners, place);
      kernels.overlaps(own, count - place, 2 * side, side, image.byteOffset, width, places, found.byteOffset);
      for (let later = place; later < count; later++)
        products[p * count + order[later]] = products[order[later] * count + p] = found[later - place];
    });
  });
  return products;
}

/** Each stencil's field at the holes: the real parts, then the imaginary. */
function fieldsAtHoles(stencils: Stencil[], { lattice: { x, y }, holes }: RasterWindow): Float64Array[] {
  const { side, left, bottom, width, height } = coverOf(stencils);
  const [across, up] = [lineFields(evenPlaces(x.count), 0, side), lineFields(evenPlaces(y.count), 0, side)];
  const [shiftX, shiftY] = [
    lineFields(evenPlaces(x.count), left, width),
    lineFields(evenPlaces(y.count), bottom, height),
  ];
  const [line, field] = [complexArray(side), complexArray(holes.length)];
  const summed = { rows: 1, columns: side, ...line };
  return stencils.map(({ column, row, strengths }) => {
    const columns = {
      rows: side,
      columns: side,
      re: transposed(strengths.re, side),
      im: transposed(strengths.im, side),
    };
    holes.forEach((hole, h) => {
      const [i, j] = [hole % x.count, Math.floor(hole / x.count)];
      // Holes in one row of the raster share the sum along v.
      if (h === 0 || holes[h - 1] < j * x.count) applyMatrixAt(columns, up, j * side, line, 0);
      applyMatrixAt(summed, across, i * side, field, h);
      multiplyAt(field, h, shiftX.re[i * width + column - left], shiftX.im[i * width + column - left]);
      multiplyAt(field, h, shiftY.re[j * height + row - bottom], shiftY.im[j * height + row - bottom]);
    });
    return stack(field);
  });
}

function transposed(square: Float64Array, side: number): Float64Array {
  return square.map((_, at) => square[(at % side) * side + Math.floor(at / side)]);
}

/** The products of every pair of stencils over the window's samples, as a row-major matrix. */
export function pairProducts(stencils: Stencil[], window: RasterWindow): Float64Array {
  const products = productsOverLattice(stencils, window.lattice);
  if (window.holes.length > 0)
    gramMatrix(fieldsAtHoles(stencils, window)).forEach((product, at) => (products[at] -= product));
  return products;
}

/** The product of each stencil with a field given at the samples. */
export function productsWith(field: ComplexArray, stencils: Stencil[], { lattice, nodes }: RasterWindow): Float64Array {
  const { side, left, bottom, width, height } = coverOf(stencils);
  const onLattice = complexArray(lattice.x.count * lattice.y.count);
  nodes.forEach((node, i) => {
    onLattice.re[node] = field.re[i];
    onLattice.im[node] = field.im[i];
  });
  const across = conjugateTranspose(lineFields(evenPlaces(lattice.x.count), left, width));
  const up = conjugateTranspose(lineFields(evenPlaces(lattice.y.count), bottom, height));
  const image = alongBothAxes(across, up, onLattice);
  return Float64Array.from(stencils, ({ column, row, strengths: { re, im } }) => {
    const corner = (row - bottom) * width + column - left;
    return overlap(re, side, image.re, width, corner) + overlap(im, side, image.im, width, corner);
  });
}
