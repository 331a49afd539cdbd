import { actuatorName, listActuators } from '../../../model/actuators.js';
import type { Antenna } from '../../../model/antenna.js';
import { listPanels, panelName, tiltLever } from '../../../model/panels.js';
import type { PanelFitMethod } from '../../../model/scenario.generated.js';
import { tabulate } from '../../../numerics/basics/arrays.js';
import { cornerRelief, panelRelief } from '../../../simulator/panel-reliefs.js';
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

/** A shape whose unknown is −1 is fixed. */
function modelOf(
  names: string[],
  unknowns: Int32Array,
  perPanel: number,
  build: (sizes: Float64Array) => Relief,
): SurfaceModel {
  // A fixed shape is zero on its panel, so it may be listed under any unknown: best under one of that panel's own.
  const unknownOf = unknowns.map((unknown, i) => {
    const first = i - (i % perPanel);
    return unknown >= 0 ? unknown : Math.max(0, ...unknowns.subarray(first, first + perPanel));
  });
  return {
    names,
    unknownOf,
    shapes: Array.from({ length: perPanel }, (_, shape) =>
      build(tabulate(unknowns.length, (i) => Number(i % perPanel === shape && unknowns[i] >= 0))),
    ),
    relief: (values) => build(tabulate(unknowns.length, (i) => (unknowns[i] < 0 ? 0 : values[unknowns[i]]))),
  };
}

const PARTS = ['', ' radial tilt', ' tangential tilt', ' twist', ' bulge'];
/** How many of those each panel has. */
export const PARTS_OF = { pistons: 1, rigid: 3, twist: 4, bulge: 5 };

export function surfaceModel(antenna: Antenna, unknowns: Unknowns): SurfaceModel {
  const panels = listPanels(antenna);
  if (unknowns === 'actuators') {
    const actuators = listActuators(antenna);
    const unknownOf = new Int32Array(4 * panels.length).fill(-1);
    actuators.forEach(({ corners }, i) => corners.forEach((corner) => (unknownOf[corner] = i)));
    return modelOf(actuators.map(actuatorName), unknownOf, 4, (corners) => cornerRelief(antenna, corners));
  }
  const parts = PARTS.slice(0, PARTS_OF[unknowns]);
  const names = panels.flatMap((panel) => parts.map((part) => panelName(panel) + part));
  const levers = panels.map(tiltLever);
  return modelOf(names, Int32Array.from(names.keys()), parts.length, (sizes) => {
    const [motions, bends] = [new Float64Array(3 * panels.length), new Float64Array(2 * panels.length)];
    sizes.forEach((size, i) => {
      const [panel, part] = [Math.floor(i / parts.length), i % parts.length];
      if (part < 3) motions[3 * panel + part] = part ? size / levers[panel] : size;
      else bends[2 * panel + part - 3] = size;
    });
    return panelRelief(antenna, motions, bends);
  });
}
