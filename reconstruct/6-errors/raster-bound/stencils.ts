// A panel is small, so over the window its field is that of a few sources about it. Their strengths are fitted to the
// simulator's field at a few directions, and so hold the range, the depth and the polarisation with no formula here.
import { heightRange } from '../../../model/optics/paraboloid.js';
import { panelCount } from '../../../model/panels.js';
import type { Samples } from '../../../model/samples.js';
import { wavelengthOf } from '../../../model/setup.js';
import { TURN } from '../../../numerics/basics/angles.js';
import { largestMagnitude, tabulate } from '../../../numerics/basics/arrays.js';
import {
  type ComplexArray,
  complexMatrix,
  type ComplexMatrix,
  difference,
  innerProduct,
  multiplyAt,
  unstack,
} from '../../../numerics/basics/complex.js';
import { type Axis, axisValue } from '../../../numerics/interpolation/lattice.js';
import { complexSvd } from '../../../numerics/linear-algebra/svd.js';
import { mean } from '../../../numerics/statistics/moments.js';
import { ELEMENT } from '../../../simulator/elements.js';
import { planeWaves } from '../../../simulator/fast/low-rank.js';
import { type Linearisation, surfaceColumns } from '../../5-methods/panel-fit/jacobian.js';
import { surfaceModel } from '../../5-methods/panel-fit/surface-model.js';
import { alongBothAxes, lineFields, OVERSAMPLING } from './sources.js';
import type { RasterWindow } from './window.js';

/** The field per unit of one panel's piston, as a square of sources. */
export interface Stencil {
  /** The grid indices of its first source. */
  column: number;
  row: number;
  strengths: ComplexArray;
}

/** Where the panels appear on the grid of sources. */
export interface Placement {
  /** The middle of each panel, along u and along v. */
  middles: [Float64Array, Float64Array];
  /** The most sources that a panel spans. */
  span: number;
}

/** The RMS misfit of a stencil, as a part of its field. The dense columns are held to three times this. */
const TOLERANCE = 1e-4;
/** A fit has this many more directions than sources along each axis, so that its misfit shows its error. */
const SPARE_DIRECTIONS = 4;
/** Close sources have nearly dependent fields. Combinations weaker than this are of no use at the tolerance. */
const WEAKEST = 1e-7;

const widthOf = ({ step, count }: Axis): number => step * (count - 1);
const middleOf = (axis: Axis): number => axisValue(axis, (axis.count - 1) / 2);

/** The point on the axis half way up the dish, in wavelengths from the pivot. */
function middleDepth({ dish }: Linearisation): number {
  return (mean(heightRange(dish.antenna)) - dish.pivotZ) / wavelengthOf(dish);
}

/** Refers a field's phase to that point, in place. A phase that all fields share changes none of their products. */
export function refocus(about: Linearisation, { u, v, range }: Samples): (field: ComplexArray) => ComplexArray {
  const z = middleDepth(about);
  const phases = u.map((_, i) => {
    const nearness = range ? wavelengthOf(about.dish) / range[i] : 0;
    const lead = 2 * z * Math.sqrt(1 - u[i] ** 2 - v[i] ** 2) - nearness * z * z;
    return (TURN * lead) / (1 + Math.sqrt(1 - nearness * lead));
  });
  const [cos, sin] = [phases.map(Math.cos), phases.map(Math.sin)];
  return (field) => {
    for (let i = 0; i < u.length; i++) multiplyAt(field, i, cos[i], -sin[i]);
    return field;
  };
}

/** A point appears at the gradient of its phase over u and v, which moves a little from corner to corner of the window. */
export function placementOf(about: Linearisation, { lattice, range }: RasterWindow): Placement {
  const axes = [lattice.x, lattice.y];
  const count = panelCount(about.dish.antenna);
  const [least, greatest] = [Infinity, -Infinity].map((far) => axes.map(() => new Float64Array(count).fill(far)));
  const focus = tabulate(ELEMENT, (part) => (part === 2 ? middleDepth(about) : 0));
  const [us, vs] = axes.map((axis) => [axis.first, axisValue(axis, axis.count - 1)]);
  for (const centre of us.flatMap((u) => vs.map((v): [number, number] => [u, v]))) {
    const nearness = wavelengthOf(about.dish) / range;
    const { x, y } = planeWaves(focus, { centre, nearness, middle: [0, 0] });
    const waves = planeWaves(about.currents.elements, { centre, nearness, middle: [x[0], y[0]] });
    [waves.x, waves.y].forEach((places, axis) =>
      about.nodes.panel.forEach((panel, i) => {
        const place = places[i] * OVERSAMPLING * widthOf(axes[axis]);
        least[axis][panel] = Math.min(least[axis][panel], place);
        greatest[axis][panel] = Math.max(greatest[axis][panel], place);
      }),
    );
  }
  // A hidden panel has no node and no field, so any place will do.
  const [across, up] = least.map((from, axis) => from.map((value, p) => (value + greatest[axis][p]) / 2 || 0));
  const spans = least.map((from, axis) => from.map((value, p) => Math.max(0, greatest[axis][p] - value)));
  return { middles: [across, up], span: Math.max(...spans.map(largestMagnitude)) };
}

function pseudoInverse(matrix: ComplexMatrix): ComplexMatrix {
  const { left, values, right } = complexSvd(matrix);
  const inverse = complexMatrix(matrix.columns, matrix.rows);
  for (let k = 0; values[k] > WEAKEST * values[0]; k++) {
    for (let at = 0; at < inverse.re.length; at++) {
      const [i, j] = [Math.floor(at / matrix.rows) * values.length + k, (at % matrix.rows) * values.length + k];
      inverse.re[at] += (right.re[i] * left.re[j] + right.im[i] * left.im[j]) / values[k];
      inverse.im[at] += (right.im[i] * left.re[j] - right.re[i] * left.im[j]) / values[k];
    }
  }
  return inverse;
}

/** Every panel's stencil of `side` × `side` sources, or nothing if that is too few for one of them. */
export function fitStencils(
  about: Linearisation,
  { lattice, range }: RasterWindow,
  { middles }: Placement,
  side: number,
): Stencil[] | undefined {
  const count = side + SPARE_DIRECTIONS;
  // Chebyshev's points, which crowd toward the window's edges, where a fit is worst.
  const places = tabulate(count, (i) => -Math.cos((Math.PI * i) / (count - 1)) / 2 / OVERSAMPLING);
  const along = (axis: Axis, i: number): number => middleOf(axis) + places[i] * OVERSAMPLING * widthOf(axis);
  const u = tabulate(count * count, (at) => along(lattice.x, at % count));
  const v = tabulate(count * count, (at) => along(lattice.y, Math.floor(at / count)));
  const samples = { u, v, range: range < Infinity ? u.map(() => range) : undefined };
  const columns = surfaceColumns({ ...about, samples }, surfaceModel(about.dish.antenna, 'pistons'));
  const focused = refocus(about, samples);
  const toFields = lineFields(places, 0, side);
  const toStrengths = pseudoInverse(toFields);
  const stencils: Stencil[] = [];
  for (const [panel, stacked] of columns.entries()) {
    const [column, row] = middles.map((middle) => Math.round(middle[panel] - (side - 1) / 2));
    // Moving the stencil to the grid's origin lets one inverse serve all.
    const field = focused(unstack(stacked));
    const [across, up] = [column, row].map((first) => lineFields(places, -first, 1));
    for (let at = 0; at < u.length; at++) {
      multiplyAt(field, at, across.re[at % count], across.im[at % count]);
      multiplyAt(field, at, up.re[Math.floor(at / count)], up.im[Math.floor(at / count)]);
    }
    const strengths = alongBothAxes(toStrengths, toStrengths, field);
    const misfit = difference(alongBothAxes(toFields, toFields, strengths), field);
    if (!(innerProduct(misfit, misfit).re <= TOLERANCE ** 2 * innerProduct(field, field).re)) return undefined;
    stencils.push({ column, row, strengths });
  }
  return stencils;
}
