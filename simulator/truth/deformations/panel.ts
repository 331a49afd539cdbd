import { InputError } from '../../../model/input-error.js';
import { panelCount, panelIndex } from '../../../model/panels.js';
import type { PanelDeformation } from '../../../model/scenario.generated.js';
import { MILLIRADIAN, MM } from '../../../model/units.js';
import { cornerRelief, rigidRelief } from '../../panel-reliefs.js';
import type { Dish } from '../../relief.js';
import { withReliefs } from './deformation.js';

export function movePanel(dish: Dish, spec: PanelDeformation): Dish {
  const { antenna } = dish;
  const { pistonMm, radialTiltMrad, tangentialTiltMrad, cornersMm } = spec;
  const index = panelIndex(antenna, spec.ring, spec.panel);
  if ((pistonMm ?? radialTiltMrad ?? tangentialTiltMrad ?? cornersMm) === undefined) {
    throw new InputError('expected at least one of pistonMm, radialTiltMrad, tangentialTiltMrad and cornersMm');
  }
  const motions = new Float64Array(3 * panelCount(antenna));
  motions.set(
    [(pistonMm ?? 0) * MM, (radialTiltMrad ?? 0) * MILLIRADIAN, (tangentialTiltMrad ?? 0) * MILLIRADIAN],
    3 * index,
  );
  const moved = withReliefs(dish, rigidRelief(antenna, motions));
  if (!cornersMm) return moved;
  const corners = new Float64Array(4 * panelCount(antenna));
  corners.set(
    cornersMm.map((height) => height * MM),
    4 * index,
  );
  return withReliefs(moved, cornerRelief(antenna, corners));
}
