// The lines of a dish, in metres on the aperture.
import { type Antenna, rimRadius, strutAngles } from '../../model/antenna.js';
import { atPolar, type Panel } from '../../model/layouts/layout.js';
import { arc } from '../../model/layouts/sectors.js';
import { layoutOf, listPanels } from '../../model/panels.js';
import { TURN } from '../../numerics/basics/angles.js';
import type { Point } from '../../numerics/basics/trapezoids.js';
import type { Outline } from '../heat-map.js';

/** A border is drawn this part of the panel's lesser side within it, and a cross reaches this part from its middle. */
const [INSET, CROSS_REACH] = [0.12, 0.3];

const lineOf = (points: Point[]): Outline => ({ x: points.map(([x]) => x), y: points.map(([, y]) => y) });
const closed = (points: Point[]): Outline => lineOf([...points, points[0]]);

export const border = (panel: Panel): Outline => closed(panel.outline());

export const seams = (antenna: Antenna): Outline[] => layoutOf(antenna).seams().map(lineOf);

export function shadowsOf(antenna: Antenna): Outline[] {
  const { struts, blockageRadius, missingPanels = [] } = antenna;
  const rim = rimRadius(antenna);
  const strips = (struts ? strutAngles(struts) : []).map((angle) => {
    const half = (struts?.width ?? 0) / 2;
    const sides = [-1, 1].map((side) => atPolar(side * half, angle + Math.PI / 2));
    return lineOf([sides[0], ...arc(rim, angle - Math.asin(half / rim), angle + Math.asin(half / rim)), sides[1]]);
  });
  const panels = listPanels(antenna);
  return [
    ...strips,
    ...(blockageRadius > 0 ? [lineOf(arc(blockageRadius, 0, TURN))] : []),
    ...missingPanels.map((p) => border(panels[p])),
  ];
}

/** A border within the panel, which leaves no doubt of the side that it belongs to, and leaves its edge free. */
export const innerBorder = (panel: Panel): Outline => closed(panel.outline(INSET * Math.min(...panel.sides)));

export function cross({ middle, sides }: Panel): Outline {
  const around = (centre: number, signs: number[]): number[] =>
    signs.map((sign) => centre + sign * CROSS_REACH * Math.min(...sides));
  return { x: around(middle[0], [-1, 1, NaN, -1, 1]), y: around(middle[1], [-1, 1, NaN, 1, -1]) };
}
