// The lines of a dish, in metres on the aperture.
import { type Antenna, rimRadius, strutAngles } from '../../model/antenna.js';
import { listPanels, type Panel } from '../../model/panels.js';
import { TURN } from '../../numerics/basics/angles.js';
import { linspace } from '../../numerics/basics/arrays.js';
import type { Outline } from '../heat-map.js';

const ARC_STEP = TURN / 96;

function arc(radius: number, start: number, end: number): { x: number[]; y: number[] } {
  const angles = [...linspace(start, end, Math.ceil(Math.abs(end - start) / ARC_STEP) + 1)];
  return { x: angles.map((angle) => radius * Math.cos(angle)), y: angles.map((angle) => radius * Math.sin(angle)) };
}

export function border({ inner, outer, start, end }: Panel): Outline {
  const [near, far] = [arc(inner, start, end), arc(outer, end, start)];
  return { x: [...near.x, ...far.x, near.x[0]], y: [...near.y, ...far.y, near.y[0]] };
}

/** Each edge is drawn once, so that shared edges are no darker than the rim. */
export function seams(antenna: Antenna): Outline[] {
  const radii = new Set(antenna.rings.flatMap(({ inner, outer }) => [inner, outer]));
  const radial = listPanels(antenna)
    .filter(({ ring }) => antenna.rings[ring - 1].panels > 1)
    .map(({ inner, outer, start }) => ({
      x: [inner * Math.cos(start), outer * Math.cos(start)],
      y: [inner * Math.sin(start), outer * Math.sin(start)],
    }));
  return [...[...radii].map((radius) => arc(radius, 0, TURN)), ...radial];
}

export function shadowsOf(antenna: Antenna): Outline[] {
  const { struts, blockageRadius, missingPanels = [] } = antenna;
  const rim = rimRadius(antenna);
  const strips = (struts ? strutAngles(struts) : []).map((angle) => {
    const half = (struts?.width ?? 0) / 2;
    const { x, y } = arc(rim, angle - Math.asin(half / rim), angle + Math.asin(half / rim));
    const [asideX, asideY] = [-half * Math.sin(angle), half * Math.cos(angle)];
    return { x: [-asideX, ...x, asideX], y: [-asideY, ...y, asideY] };
  });
  const panels = listPanels(antenna);
  return [
    ...strips,
    ...(blockageRadius > 0 ? [arc(blockageRadius, 0, TURN)] : []),
    ...missingPanels.map((p) => border(panels[p])),
  ];
}

/** A border is drawn this part of the panel's lesser side within it, and a cross reaches this part from its middle. */
const [INSET, CROSS_REACH] = [0.12, 0.3];

function middleOf({ inner, outer, start, end }: Panel): { rho: number; phi: number; side: number } {
  const rho = (inner + outer) / 2;
  return { rho, phi: (start + end) / 2, side: Math.min(outer - inner, rho * (end - start)) };
}

/** A border within the panel, which leaves no doubt of the side that it belongs to, and leaves its edge free. */
export function innerBorder(panel: Panel): Outline {
  const { inner, outer, start, end } = panel;
  const { rho, side } = middleOf(panel);
  const [gap, turn] = [INSET * side, (INSET * side) / rho];
  return border({ ...panel, inner: inner + gap, outer: outer - gap, start: start + turn, end: end - turn });
}

export function cross(panel: Panel): Outline {
  const { rho, phi, side } = middleOf(panel);
  const around = (centre: number, signs: number[]): number[] => signs.map((sign) => centre + sign * CROSS_REACH * side);
  return { x: around(rho * Math.cos(phi), [-1, 1, NaN, -1, 1]), y: around(rho * Math.sin(phi), [-1, 1, NaN, 1, -1]) };
}
