// Each column is the change of the field per unit of one unknown: the real parts at all samples, then the imaginary.
import { InputError } from '../../../model/input-error.js';
import { pathFactor, surfaceHeight } from '../../../model/optics/paraboloid.js';
import { listPanels } from '../../../model/panels.js';
import type { Samples } from '../../../model/samples.js';
import { polarizationOf } from '../../../model/setup.js';
import type { MapPoints } from '../../../model/surface-map.js';
import { type ComplexArray, stack } from '../../../numerics/basics/complex.js';
import { reportStep } from '../../../numerics/basics/stages.js';
import { inducedCurrents } from '../../../simulator/currents.js';
import { type Currents, ELEMENT } from '../../../simulator/elements.js';
import { planTiles } from '../../../simulator/fast/tiles.js';
import { phaseRates } from '../../../simulator/phase-rates.js';
import { apertureNodes } from '../../../simulator/quadrature.js';
import { type Dish, shapeAt } from '../../../simulator/relief.js';
import { radiateHere } from '../../../simulator/tile.js';
import type { ApertureMask } from '../../1-observation/aperture-mask.js';
import type { SurfaceModel } from './surface-model.js';

/** The error of a column only slows the iteration and blurs an error bar, so it need not be small. */
const TOLERANCE = 3e-4;
export const MOST_UNKNOWNS = 3000;
/** Unknowns × samples, which is 1.6 GB of columns. */
const MOST_ENTRIES = 1e8;

export function checkSize(model: SurfaceModel, count: number): void {
  if (model.names.length > MOST_UNKNOWNS || model.names.length * count > MOST_ENTRIES) {
    throw new InputError(
      `${model.names.length} unknowns at ${count} samples are too many to solve together: the limits are ${MOST_UNKNOWNS} unknowns, ` +
        `and ${MOST_ENTRIES} for the product. fft takes any size`,
    );
  }
}

/** The dish about which the field is linearised. */
export interface Linearisation {
  dish: Dish;
  samples: Samples;
  nodes: MapPoints;
  currents: Currents;
}

export function linearise(dish: Dish, samples: Samples): Linearisation {
  const nodes = apertureNodes(dish.antenna, phaseRates(dish, samples), TOLERANCE);
  return { dish, samples, nodes, currents: inducedCurrents(dish, nodes) };
}

/** The field of the nodes from `first` on, each current times its real factor. */
function radiate({ dish, samples, currents }: Linearisation, factors: Float64Array, first: number): ComplexArray {
  const elements = currents.elements.slice(ELEMENT * first, ELEMENT * (first + factors.length));
  for (let i = 0; i < factors.length; i++)
    for (let at = ELEMENT * i + 3; at < ELEMENT * (i + 1); at++) elements[at] *= factors[i];
  const part = { ...currents, elements };
  const polarization = polarizationOf(dish.feed);
  return radiateHere(part, samples, planTiles(part, samples, polarization, TOLERANCE, 0), polarization);
}

export function amplitudeColumn(about: Linearisation, shape: Float64Array): Float64Array {
  return stack(radiate(about, shape, 0));
}

export function phaseColumn(about: Linearisation, shape: Float64Array): Float64Array {
  const { re, im } = radiate(about, shape, 0);
  return stack({ re: im.map((value) => -value), im: re });
}

/** Raising a node by dz advances its phase by k·dz·(cos α + cos θ′), with θ′ the angle at which it sees the sample. */
export function surfaceColumns(about: Linearisation, model: SurfaceModel): Float64Array[] {
  const { dish, nodes } = about;
  const { u, v, range } = about.samples;
  const { antenna } = dish;
  const count = u.length;
  const columns = model.names.map(() => new Float64Array(2 * count));
  const phases = model.shapes.map((shape) =>
    shapeAt([shape], nodes).dz.map((dz, i) => dz * dish.wavenumber * pathFactor(antenna, nodes.x[i], nodes.y[i])),
  );
  const w = u.map((_, i) => Math.sqrt(1 - u[i] ** 2 - v[i] ** 2));
  const obliquity = new Float64Array(count);
  listPanels(antenna).forEach((panel, index, { length }) => {
    reportStep("the panels' fields", index, length);
    const [first, last] = [nodes.panel.indexOf(index), nodes.panel.lastIndexOf(index)];
    if (first < 0) return;
    const { x, y } = panel.frame;
    const z = surfaceHeight(antenna, x, y) - dish.pivotZ;
    const path = pathFactor(antenna, x, y);
    for (let i = 0; i < count; i++) {
      const near = range ? 1 / range[i] : 0;
      const up = w[i] - near * z;
      obliquity[i] = 1 + (up / Math.sqrt((u[i] - near * x) ** 2 + (v[i] - near * y) ** 2 + up * up) - 1) / path;
    }
    phases.forEach((phase, shape) => {
      const { re, im } = radiate(about, phase.subarray(first, last + 1), first);
      const column = columns[model.unknownOf[index * phases.length + shape]];
      for (let i = 0; i < count; i++) {
        column[i] -= obliquity[i] * im[i];
        column[count + i] += obliquity[i] * re[i];
      }
    });
  });
  return columns;
}

/** For each panel that a mask cuts, the field of its hidden part, in phase and in quadrature. */
export function hiddenColumns(about: Linearisation, mask: ApertureMask): Float64Array[] {
  const { x, y, panel } = about.nodes;
  const hidden = x.map((_, i) => (mask.hides(x[i], y[i]) || mask.shareAt(x[i], y[i], panel[i]) === 0 ? 1 : 0));
  return [...new Set(panel.filter((_, i) => hidden[i]))].flatMap((cut) => {
    const [first, last] = [panel.indexOf(cut), panel.lastIndexOf(cut)];
    const { re, im } = radiate(about, hidden.subarray(first, last + 1), first);
    return [stack({ re, im }), stack({ re: im.map((value) => -value), im: re })];
  });
}
