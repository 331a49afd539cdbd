import type { Antenna } from '../../../model/antenna.js';
import { InputError, within } from '../../../model/input-error.js';
import type { Panel } from '../../../model/layouts/layout.js';
import { listPanels, panelAt, panelIndex, panelName } from '../../../model/panels.js';
import type { BackusGilbertMethod } from '../../../model/scenario.generated.js';
import { isShadowed } from '../../../model/shadows.js';
import type { MapPoints } from '../../../model/surface-map.js';
import { indicesWhere } from '../../../numerics/basics/arrays.js';
import { neighbourSearch } from '../../../numerics/interpolation/neighbours.js';
import { median } from '../../../numerics/statistics/moments.js';
import { nodesForDetail } from '../../../simulator/quadrature.js';

/** The region about which one kernel is made compact. */
export interface Region {
  rho: number;
  phi: number;
  /** Regions with the same key differ only by a turn about the axis, and share one kernel. */
  key: string;
  /** How far a point lies outside it. */
  distance(x: number, y: number): number;
}

/** A place whose average displacement is wanted. */
export interface Target {
  /** Set where the user chose it, and so must be told if it was not measured. */
  name?: string;
  panel: number;
  /** The grid's points that it stands for: all of a panel's, or the one nearest to a point. None if it is hidden. */
  cells: number[];
  /** The area that a point stands for on the map. A whole panel has none: it is drawn flat on its cells. */
  area?: number;
  /** Absent where no single kernel can stand for the target. */
  region?: Region;
}

/** The accuracy of a panel's lit area. A panel that loses less than this part counts as wholly lit. */
const AREA_TOLERANCE = 1e-4;
/** Radii that agree to this many digits differ only by rounding. */
const RADIUS_DIGITS = 9;

/** A panel with room to spare is drawn in from its edges, so that the kernel's skirt falls on it and not beside it. */
function panelRegion(panel: Panel, core: number): Region {
  const [x, y] = panel.middle;
  return { rho: Math.hypot(x, y), phi: Math.atan2(y, x), key: panel.kind, distance: panel.distanceFromCore(core) };
}

/**
 * Within its region a kernel's shape costs nothing, and so is arbitrary. One lobe of radius `core` and a skirt as wide
 * again leave it no such room, but a wider panel does, and the kernel may then weigh any part of it.
 */
function holdsOneLobe({ inner, outer, start, end }: Panel, core: number): boolean {
  return Math.max(outer - inner, outer * (end - start)) / 2 <= 2 * core;
}

/** Whether the usual panel is as large as the square about a lobe. On smaller ones the kernels spill more than the area means do. */
function lobesFit(panels: Panel[], core: number): boolean {
  return Math.sqrt(median(panels.map(({ area }) => area))) >= 2 * core;
}

function panelTargets(antenna: Antenna, grid: MapPoints, core: number, tradeOff: number): Target[] {
  const panels = listPanels(antenna);
  // A trade-off asks for that spill, in return for less noise.
  const kernelsServe = tradeOff > 0 || lobesFit(panels, core);
  const lit = new Float64Array(panels.length);
  const nodes = nodesForDetail(antenna, 0, AREA_TOLERANCE);
  nodes.panel.forEach((panel, i) => (lit[panel] += nodes.area[i]));
  const targets = panels.map((panel, index): Target => {
    // A kernel knows nothing of shadows, and may put its weight where there is no current.
    const whollyLit = lit[index] > (1 - AREA_TOLERANCE) * panel.area;
    const region = kernelsServe && whollyLit && holdsOneLobe(panel, core) ? panelRegion(panel, core) : undefined;
    return { panel: index, cells: [], region };
  });
  grid.panel.forEach((panel, cell) => targets[panel]?.cells.push(cell));
  return targets;
}

/** A point is a disc: measured from a bare point, the spread is least in two dimensions for a kernel that is mostly skirt. */
function discRegion(x: number, y: number, core: number): Region {
  const rho = Math.hypot(x, y);
  const distance = (atX: number, atY: number): number => Math.max(0, Math.hypot(atX - x, atY - y) - core);
  return { rho, phi: Math.atan2(y, x), key: rho.toPrecision(RADIUS_DIGITS), distance };
}

function chosenPoints(antenna: Antenna, pointsM: number[][], grid: MapPoints, core: number): Target[] {
  const nearest = neighbourSearch(grid.x, grid.y);
  return pointsM.map(([x, y], i) => {
    const [name, panel, area] = [`(${x}, ${y})`, panelAt(antenna, x, y), Math.PI * core * core];
    if (panel < 0) throw new InputError(`pointsM[${i}]: ${name} is not on the reflector`);
    if (isShadowed(antenna, x, y)) return { name, panel, area, cells: [] };
    return { name, panel, area, cells: nearest(x, y, 1), region: discRegion(x, y, core) };
  });
}

/**
 * The chosen points and panels; by default every panel, or every grid point of a solid dish. `core` is the radius of
 * the smallest lobe that the window can form.
 */
export function targetsOf(
  antenna: Antenna,
  { pointsM, panels, tradeOff = 0 }: BackusGilbertMethod,
  grid: MapPoints,
  core: number,
): Target[] {
  const all = panelTargets(antenna, grid, core, tradeOff);
  if (!pointsM && !panels) {
    if (all.length > 1) return all;
    const { x, y, area, panel } = grid;
    return Array.from(
      indicesWhere(x.length, (i) => panel[i] >= 0),
      (i) => ({
        panel: panel[i],
        cells: [i],
        area: area[i],
        region: discRegion(x[i], y[i], core),
      }),
    );
  }
  const names = listPanels(antenna).map(panelName);
  const indices = (panels ?? []).map(([ring, panel], i) =>
    within(`panels[${i}]`, () => panelIndex(antenna, ring, panel)),
  );
  return [
    ...[...new Set(indices)].map((index) => ({ ...all[index], name: names[index] })),
    ...chosenPoints(antenna, pointsM ?? [], grid, core),
  ];
}
