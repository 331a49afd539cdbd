import type { Antenna } from '../../model/antenna.js';
import { listPanels } from '../../model/panels.js';
import { bendCounts } from '../../model/screws.js';
import { type MapPoints, panelMeans } from '../../model/surface-map.js';
import { tabulate } from '../../numerics/basics/arrays.js';
import { bentRelief, rigidRelief } from '../../simulator/panel-reliefs.js';
import { shapeAt } from '../../simulator/relief.js';
import type { Blur } from '../5-methods/method.js';

/** How much a map reads too high from its blur, and the doubt in that. Only a whole panel's mean or plane of it is meant. */
export function biasOf(map: MapPoints, blur: Blur | undefined): { bias: Float64Array; doubt: Float64Array } {
  const [bias, doubt] = [new Float64Array(map.x.length), new Float64Array(map.x.length)];
  if (!blur) return { bias, doubt };
  const { sharp } = blur;
  for (let i = 0; i < bias.length; i++) {
    bias[i] = blur.share * (blur.seen[i] - sharp[i]);
    doubt[i] = blur.doubt * (blur.seen[i] - sharp[i]);
  }
  return { bias, doubt };
}

/** An RMS tilt across a panel, as a part of the RMS blur within it. */
const TILT_DOUBT = 0.25;
/** The same for a bend. */
const BEND_DOUBT = 0.25;

/**
 * A step's blur tilts the panels beside it, and those tilts are simulated as if they were real. So the bias of a tilt is
 * known only roughly. This gives that doubt as a mode for each tilt and each bend that is set, which leave each panel's mean alone.
 */
export function tiltDoubts(antenna: Antenna, map: MapPoints, bias: Float64Array): Float64Array[] {
  const panels = listPanels(antenna);
  const centred = (dz: Float64Array): Float64Array => {
    const means = panelMeans(map, dz, panels.length);
    return dz.map((value, i) => value - means[map.panel[i]] || 0);
  };
  const rmsOf = (dz: Float64Array): Float64Array =>
    panelMeans(
      map,
      dz.map((value) => value * value),
      panels.length,
    ).map(Math.sqrt);
  const blurs = rmsOf(centred(bias));
  const only = (place: number, of: number): Float64Array =>
    tabulate(of * panels.length, (i) => Number(i % of === place));
  const bends = [0, 1].slice(0, Math.max(...new Set(bendCounts(antenna))));
  const shapes = [
    ...[1, 2].map((axis) => ({ relief: rigidRelief(antenna, only(axis, 3)), doubt: TILT_DOUBT })),
    ...bends.map((bend) => ({ relief: bentRelief(antenna, only(bend, 2)), doubt: BEND_DOUBT })),
  ];
  return shapes.map(({ relief, doubt }) => {
    const shape = centred(shapeAt([relief], map).dz);
    const sizes = rmsOf(shape);
    return shape.map((dz, i) => (doubt * blurs[map.panel[i]] * dz) / sizes[map.panel[i]] || 0);
  });
}
