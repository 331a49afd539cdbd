import { actuatorName, listActuators } from '../../../model/actuators.js';
import type { Antenna } from '../../../model/antenna.js';
import { listPanels, panelName, tiltLever } from '../../../model/panels.js';
import type { PanelFitMethod } from '../../../model/scenario.generated.js';
import { tabulate } from '../../../numerics/basics/arrays.js';
import { cornerRelief, rigidRelief } from '../../../simulator/panel-reliefs.js';
import type { Relief } from '../../../simulator/relief.js';

export type Unknowns = NonNullable<PanelFitMethod['unknowns']>;

/** A surface that is linear in a list of unknowns, all of them lengths. */
export interface SurfaceModel {
  names: string[];
  /** The ways in which a panel can move, each applied to every panel at once with a size of 1. */
  shapes: Relief[];
  /** The unknown that sets each shape of each panel: [panel][shape]. */
  unknownOf: Int32Array;
  relief(values: Float64Array): Relief;
}

function modelOf(
  names: string[],
  unknownOf: Int32Array,
  perPanel: number,
  build: (sizes: Float64Array) => Relief,
): SurfaceModel {
  return {
    names,
    unknownOf,
    shapes: Array.from({ length: perPanel }, (_, shape) =>
      build(tabulate(unknownOf.length, (i) => Number(i % perPanel === shape))),
    ),
    relief: (values) => build(tabulate(unknownOf.length, (i) => values[unknownOf[i]])),
  };
}

export function surfaceModel(antenna: Antenna, unknowns: Unknowns): SurfaceModel {
  const panels = listPanels(antenna);
  if (unknowns === 'actuators') {
    const actuators = listActuators(antenna);
    const unknownOf = new Int32Array(4 * panels.length);
    actuators.forEach(({ corners }, i) => corners.forEach((corner) => (unknownOf[corner] = i)));
    return modelOf(actuators.map(actuatorName), unknownOf, 4, (corners) => cornerRelief(antenna, corners));
  }
  const parts = unknowns === 'rigid' ? ['', ' radial tilt', ' tangential tilt'] : [''];
  const names = panels.flatMap((panel) => parts.map((part) => panelName(panel) + part));
  const levers = panels.map(tiltLever);
  return modelOf(names, Int32Array.from(names.keys()), parts.length, (sizes) => {
    const motions = new Float64Array(3 * panels.length);
    sizes.forEach((size, i) => {
      const [panel, part] = [Math.floor(i / parts.length), i % parts.length];
      motions[3 * panel + part] = part ? size / levers[panel] : size;
    });
    return rigidRelief(antenna, motions);
  });
}
