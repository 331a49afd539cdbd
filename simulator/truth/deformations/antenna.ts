import { InputError } from '../../../model/input-error.js';
import { movedPolygons } from '../../../model/layouts/polygon-spec.js';
import { findPanel, panelCount } from '../../../model/panels.js';
import { checkAntenna, strutsOf } from '../../../model/presets.js';
import type { ActualAntennaDeformation, MissingPanelDeformation } from '../../../model/scenario.generated.js';
import { nodesForDetail } from '../../quadrature.js';
import type { Dish } from '../../relief.js';

export function removePanel(dish: Dish, spec: MissingPanelDeformation): Dish {
  const { missingPanels = [] } = dish.antenna;
  const index = findPanel(dish.antenna, spec);
  const antenna = { ...dish.antenna, missingPanels: [...new Set([...missingPanels, index])] };
  if (nodesForDetail(antenna, 0, 1).x.length === 0) {
    const solid = panelCount(antenna) === 1 ? ': an antenna without rings is one panel' : '';
    throw new InputError(`nothing would be left to reflect${solid}`);
  }
  return { ...dish, antenna };
}

/** The panels keep their names, and the feed its offset from the focus. */
export function swapAntenna(dish: Dish, spec: ActualAntennaDeformation): Dish {
  const { diameterM, focalLengthM, blockageRadiusM, struts } = spec;
  if ((diameterM ?? focalLengthM ?? blockageRadiusM ?? struts) === undefined)
    throw new InputError('expected at least one of blockageRadiusM, struts, focalLengthM and diameterM');
  const declared = dish.antenna;
  const scale = diameterM ? diameterM / (declared.statedDiameter ?? declared.diameter) : 1;
  const antenna = {
    ...declared,
    diameter: declared.statedDiameter ? scale * declared.diameter : (diameterM ?? declared.diameter),
    ...(declared.polygons && { polygons: movedPolygons(declared.polygons, ([x, y]) => [scale * x, scale * y]) }),
    focalLength: focalLengthM ?? declared.focalLength,
    rings: declared.rings.map((ring) => ({ ...ring, inner: scale * ring.inner, outer: scale * ring.outer })),
    blockageRadius: blockageRadiusM ?? declared.blockageRadius,
    struts: struts ? strutsOf(struts) : declared.struts,
  };
  checkAntenna(antenna);
  return { ...dish, antenna };
}
