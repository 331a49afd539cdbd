import { type Antenna, rimRadius } from '../../model/antenna.js';
import { InputError } from '../../model/input-error.js';
import { listPanels } from '../../model/panels.js';
import type { MaskSpec } from '../../model/scenario.generated.js';
import { isShadowed } from '../../model/shadows.js';
import type { MapPoints } from '../../model/surface-map.js';
import { DEGREE } from '../../model/units.js';

/** Which parts of the aperture count toward a result, beyond what the antenna's own shadows decide. */
export interface ApertureMask {
  /** Whether a point is left off the map. */
  hides(x: number, y: number): boolean;
  /** The part of its area that a point counts for in its panel's setting. */
  shareAt(x: number, y: number, panel: number): number;
  /** The measured amplitude over the nominal one, where the two were found to differ. */
  lightAt?: (x: number, y: number) => number;
}

/** The mask that a user asks for. */
export function maskFromSpec(antenna: Antenna, spec: MaskSpec): ApertureMask {
  const { innerM = 0, outerM = Infinity, struts, panelMarginM = 0 } = spec;
  const [inner, rim] = [Math.max(antenna.rings[0].inner, antenna.blockageRadius), rimRadius(antenna)];
  if (Math.max(innerM, inner) >= Math.min(outerM, rim))
    throw new InputError(`the mask hides the whole dish, which reflects from a radius of ${inner} to ${rim} m`);
  const panels = listPanels(antenna);
  const widest = Math.max(...panels.map((panel) => panel.depthAt(...panel.middle)));
  if (panelMarginM >= widest)
    throw new InputError(
      `a margin of ${panelMarginM} m leaves nothing of any panel: expected under ${widest.toPrecision(2)}`,
    );
  const strips = struts?.count
    ? { count: struts.count, width: struts.widthM, angle: (struts.angleDeg ?? 0) * DEGREE }
    : undefined;
  const asShadows = { ...antenna, blockageRadius: innerM, struts: strips, missingPanels: undefined };
  return {
    hides: (x, y) => Math.hypot(x, y) > outerM || isShadowed(asShadows, x, y),
    shareAt: (x, y, panel) => Number(!panelMarginM || !panels[panel] || panels[panel].depthAt(x, y) >= panelMarginM),
  };
}

export function bothMasks(first?: ApertureMask, second?: ApertureMask): ApertureMask | undefined {
  if (!first || !second) return first ?? second;
  return {
    hides: (x, y) => first.hides(x, y) || second.hides(x, y),
    shareAt: (x, y, panel) => first.shareAt(x, y, panel) * second.shareAt(x, y, panel),
    lightAt: first.lightAt ?? second.lightAt,
  };
}

/** The points with the weights that a mask gives them. */
export function weightedPoints(points: MapPoints, mask: ApertureMask): MapPoints {
  const { x, y, area, panel } = points;
  return { ...points, weight: area.map((cell, i) => cell * mask.shareAt(x[i], y[i], panel[i])) };
}
