import type { Antenna } from '../../model/antenna.js';
import { listPanels } from '../../model/panels.js';
import { type MapPoints, panelMeans } from '../../model/surface-map.js';
import { tabulate } from '../../numerics/basics/arrays.js';
import { rigidRelief } from '../../simulator/panel-reliefs.js';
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

/**
 * A step's blur tilts the panels beside it, and those tilts are simulated as if they were real. So the bias of a tilt is
 * known only roughly. This gives that doubt as a radial and a tangential mode, which leave each panel's mean alone.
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
  return [1, 2].map((axis) => {
    const slopes = tabulate(3 * panels.length, (i) => Number(i % 3 === axis));
    const tilt = centred(shapeAt([rigidRelief(antenna, slopes)], map).dz);
    const sizes = rmsOf(tilt);
    return tilt.map((dz, i) => (TILT_DOUBT * blurs[map.panel[i]] * dz) / sizes[map.panel[i]] || 0);
  });
}
