import { sum } from '../numerics/statistics/moments.js';
import type { Antenna } from './antenna.js';
import type { Panel } from './layouts/layout.js';
import { listPanels, panelAt } from './panels.js';

/** Whether a point is dark: behind the blockage or a strut, or where a panel is missing. */
export function isShadowed(antenna: Antenna, x: number, y: number): boolean {
  const { blockageRadius, struts, missingPanels } = antenna;
  const rho = Math.sqrt(x * x + y * y);
  if (rho < blockageRadius) return true;
  if (missingPanels?.includes(panelAt(antenna, x, y))) return true;
  if (!struts) return false;
  const pitch = (2 * Math.PI) / struts.count;
  const turn = Math.atan2(y, x) - struts.angle;
  const offStrut = Math.abs(turn - pitch * Math.round(turn / pitch));
  return offStrut < Math.PI / 2 && rho * Math.sin(offStrut) < struts.width / 2;
}

/** The area of the panels outside the central blockage, projected on the aperture. */
export function apertureArea(antenna: Antenna): number {
  const { blockageRadius, missingPanels } = antenna;
  const openShare = ({ inner, outer }: Panel): number =>
    Math.max(0, outer ** 2 - Math.max(inner, blockageRadius) ** 2) / (outer ** 2 - inner ** 2);
  return sum(
    listPanels(antenna).map((panel, index) => (missingPanels?.includes(index) ? 0 : panel.area * openShare(panel))),
  );
}
