import { InputError } from '../../../model/input-error.js';
import { findPanel, panelCount } from '../../../model/panels.js';
import type { PanelDeformation } from '../../../model/scenario.generated.js';
import { MILLIRADIAN, MM } from '../../../model/units.js';
import { cornerRelief, panelRelief } from '../../panel-reliefs.js';
import type { Dish } from '../../relief.js';
import { withReliefs } from './deformation.js';

export function movePanel(dish: Dish, spec: PanelDeformation): Dish {
  const { antenna } = dish;
  const { pistonMm, radialTiltMrad, tangentialTiltMrad, twistMm, bulgeMm, cornersMm } = spec;
  const index = findPanel(antenna, spec);
  if ((pistonMm ?? radialTiltMrad ?? tangentialTiltMrad ?? twistMm ?? bulgeMm ?? cornersMm) === undefined) {
    throw new InputError(
      'expected at least one of pistonMm, radialTiltMrad, tangentialTiltMrad, twistMm, bulgeMm and cornersMm',
    );
  }
  const motions = new Float64Array(3 * panelCount(antenna));
  motions.set(
    [(pistonMm ?? 0) * MM, (radialTiltMrad ?? 0) * MILLIRADIAN, (tangentialTiltMrad ?? 0) * MILLIRADIAN],
    3 * index,
  );
  const bends = new Float64Array(2 * panelCount(antenna));
  bends.set([(twistMm ?? 0) * MM, (bulgeMm ?? 0) * MM], 2 * index);
  const moved = withReliefs(dish, panelRelief(antenna, motions, bends));
  if (!cornersMm) return moved;
  const corners = new Float64Array(4 * panelCount(antenna));
  corners.set(
    cornersMm.map((height) => height * MM),
    4 * index,
  );
  return withReliefs(moved, cornerRelief(antenna, corners));
}
