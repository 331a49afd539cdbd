import type { Antenna } from '../../../model/antenna.js';
import { InputError, within } from '../../../model/input-error.js';
import { listPanels, type Panel, panelAt, panelIndex } from '../../../model/panels.js';
import type { BackusGilbertMethod } from '../../../model/scenario.generated.js';
import { wrapAngle } from '../../../numerics/basics/angles.js';
import type { PolarGrid } from '../../1-observation/polar-grid.js';

/** A place whose average displacement is wanted. */
export interface Target {
  rho: number;
  phi: number;
  panel: number;
  /** The area that a point stands for on the map. A whole panel has none: it is drawn flat on the grid. */
  area?: number;
  /** Targets with the same key differ only by a turn about the axis, and share one kernel. */
  key: string;
  /** How far a point lies outside the target. */
  distance(x: number, y: number): number;
}

/** A panel with room to spare is drawn in from its edges, so that the kernel's skirt falls on it and not beside it. */
function panelTarget({ ring, inner, outer, start, end }: Panel, panel: number, core: number): Target {
  const [middle, phi] = [(inner + outer) / 2, (start + end) / 2];
  const inset = (halfWidth: number): number => Math.min(core, Math.max(0, halfWidth - core));
  const halfLength = (outer - inner) / 2 - inset((outer - inner) / 2);
  const distance = (x: number, y: number): number => {
    const rho = Math.hypot(x, y);
    const halfAngle = (end - start) / 2 - inset((rho * (end - start)) / 2) / rho;
    const beside = Math.max(0, Math.abs(wrapAngle(Math.atan2(y, x) - phi)) - halfAngle);
    return Math.hypot(Math.max(0, Math.abs(rho * Math.cos(beside) - middle) - halfLength), rho * Math.sin(beside));
  };
  return { rho: middle, phi, panel, key: `ring ${ring}`, distance };
}

function pointTarget(x: number, y: number, panel: number, area: number, core: number): Target {
  const rho = Math.hypot(x, y);
  const distance = (atX: number, atY: number): number => Math.max(0, Math.hypot(atX - x, atY - y) - core);
  return { rho, phi: Math.atan2(y, x), panel, area, key: rho.toPrecision(9), distance };
}

/**
 * The chosen points and panels; by default every panel, or every grid point of a solid dish. A point is a disc of
 * radius `core`: measured from a bare point, the spread is least in two dimensions for a kernel that is mostly skirt.
 */
export function targetsOf(
  antenna: Antenna,
  { pointsM, panels }: BackusGilbertMethod,
  grid: PolarGrid,
  core: number,
): Target[] {
  const all = listPanels(antenna).map((panel, index) => panelTarget(panel, index, core));
  if (!pointsM && !panels) {
    const { x, y, area, panel } = grid.points;
    return all.length > 1 ? all : Array.from(x, (_, i) => pointTarget(x[i], y[i], panel[i], area[i], core));
  }
  const chosen = (panels ?? []).map(([ring, panel], i) =>
    within(`panels[${i}]`, () => all[panelIndex(antenna, ring, panel)]),
  );
  const points = (pointsM ?? []).map(([x, y], i) => {
    const panel = panelAt(antenna, x, y);
    if (panel < 0) throw new InputError(`pointsM[${i}]: (${x}, ${y}) is not on the reflector`);
    return pointTarget(x, y, panel, Math.PI * core * core, core);
  });
  return [...new Set(chosen), ...points];
}
