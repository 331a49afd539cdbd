import { InputError } from '../../../model/input-error.js';
import { panelCount, panelIndex } from '../../../model/panels.js';
import { checkAntenna, strutsOf } from '../../../model/presets.js';
import type { ActualAntennaDeformation, MissingPanelDeformation } from '../../../model/scenario.generated.js';
import { litPatches } from '../../lit-patches.js';
import type { Dish } from '../../relief.js';

export function removePanel(dish: Dish, { ring, panel }: MissingPanelDeformation): Dish {
  const { missingPanels = [] } = dish.antenna;
  const index = panelIndex(dish.antenna, ring, panel);
  const antenna = { ...dish.antenna, missingPanels: [...new Set([...missingPanels, index])] };
  if (litPatches(antenna).length === 0) {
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
  const scale = diameterM ? diameterM / declared.diameter : 1;
  const antenna = {
    ...declared,
    diameter: diameterM ?? declared.diameter,
    focalLength: focalLengthM ?? declared.focalLength,
    rings: declared.rings.map((ring) => ({ ...ring, inner: scale * ring.inner, outer: scale * ring.outer })),
    blockageRadius: blockageRadiusM ?? declared.blockageRadius,
    struts: struts ? strutsOf(struts) : declared.struts,
  };
  checkAntenna(antenna);
  return { ...dish, antenna };
}
