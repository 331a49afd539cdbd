// Someone else's map is only a list of points. The area that each stands for is measured here, from where they lie.
import type { Antenna } from '../../model/antenna.js';
import { InputError } from '../../model/input-error.js';
import type { Panel } from '../../model/layouts/layout.js';
import {
  dishPixels,
  type DishPixels,
  litPanelsAt,
  litPixels,
  nearestPoints,
  pixelPoints,
} from '../../model/map-image.js';
import type { Metrics } from '../../model/metrics.js';
import { listPanels } from '../../model/panels.js';
import { apertureArea } from '../../model/shadows.js';
import { areasByPanel, pickPoints, type SurfaceMap } from '../../model/surface-map.js';
import { indicesWhere, largestMagnitude, pick } from '../../numerics/basics/arrays.js';
import { findLattice } from '../../numerics/interpolation/lattice.js';
import { mean, median } from '../../numerics/statistics/moments.js';

/** Displacements along z at any points, in metres. */
export type LoosePoints = Pick<SurfaceMap, 'x' | 'y' | 'dz'>;

/** Areas are counted in pixels: this many across the dish, and this many across the usual gap between points. */
const PIXELS = { fewest: 256, most: 2048, perPoint: 4 };
/** Points farther apart than the resolution still cover the dish, up to this part of its diameter from each. */
const COARSEST = 1 / 16;
/** A panel is given by a few points, such as its centre or its screws, if their mean is this near its middle, in widths. */
const FEW_POINTS = { most: 9, offCentre: 0.3, covering: 0.8 };
/** How far points may lie from a lattice, in steps, and their usual area from its cell's. */
const LATTICE_SLACK = { place: 0.02, area: 0.3 };

function isAtMiddle(panel: Panel, x: number, y: number): boolean {
  const off = Math.min(
    Math.hypot(x - panel.frame.x, y - panel.frame.y),
    Math.hypot(x - panel.middle[0], y - panel.middle[1]),
  );
  return off < FEW_POINTS.offCentre * Math.sqrt(panel.area);
}

/** The pixels of each panel that is given by a few points, each with the value of the nearest of them. */
function filling(antenna: Antenna, given: SurfaceMap, pixels: DishPixels): SurfaceMap {
  const panels = listPanels(antenna);
  const all = pixelPoints(pixels, litPixels(pixels));
  const [covered, lit] = [given, all].map((points) => areasByPanel(points, panels.length));
  const members = panels.map((): number[] => []);
  given.panel.forEach((p, i) => members[p].push(i));
  const isFew = members.map(
    (own, p) =>
      panels.length > 1 &&
      own.length <= FEW_POINTS.most &&
      covered[p] < FEW_POINTS.covering * lit[p] &&
      isAtMiddle(panels[p], mean(pick(given.x, own)), mean(pick(given.y, own))),
  );
  const filled = pickPoints(
    all,
    indicesWhere(all.x.length, (i) => isFew[all.panel[i]]),
  );
  const dz = filled.x.map((x, i) => {
    const distance = (point: number): number => Math.hypot(given.x[point] - x, given.y[point] - filled.y[i]);
    return given.dz[
      members[filled.panel[i]].reduce((best, point) => (distance(point) < distance(best) ? point : best))
    ];
  });
  return { ...filled, dz };
}

function joined(first: SurfaceMap, second: SurfaceMap): SurfaceMap {
  const both = (key: 'x' | 'y' | 'area' | 'dz'): Float64Array => Float64Array.from([...first[key], ...second[key]]);
  return {
    x: both('x'),
    y: both('y'),
    area: both('area'),
    dz: both('dz'),
    panel: Int32Array.from([...first.panel, ...second.panel]),
  };
}

/** Points that fill a lattice each have its cell, which counting pixels gives only roughly. */
function onLattice(map: SurfaceMap): SurfaceMap {
  const lattice = findLattice(map.x, map.y, LATTICE_SLACK.place);
  const cell = lattice ? lattice.x.step * lattice.y.step : NaN;
  const fills = Math.abs(median(map.area) / cell - 1) < LATTICE_SLACK.area;
  return fills ? { ...map, area: map.area.map((area) => area && cell) } : map;
}

/** Each point stands for the part of its own panel that is nearest to it, out to the usual gap between points. */
function withAreas(antenna: Antenna, points: Omit<SurfaceMap, 'area'>, resolution: number): SurfaceMap {
  const pitch = Math.sqrt(apertureArea(antenna) / points.x.length);
  const reach = Math.min(Math.max(pitch, resolution / 2), Math.max(resolution, COARSEST * antenna.diameter));
  const across = Math.min(
    PIXELS.most,
    Math.max(PIXELS.fewest, Math.ceil((PIXELS.perPoint * antenna.diameter) / pitch)),
  );
  const pixels = dishPixels(antenna, across);
  const nearest = nearestPoints(antenna, points, pixels, reach);
  const map = { ...points, area: new Float64Array(points.x.length) };
  for (const pixel of litPixels(pixels))
    if (points.panel[nearest[pixel]] === pixels.panel[pixel]) map.area[nearest[pixel]] += pixels.x.step ** 2;
  const regular = onLattice(map);
  // A lattice finer than the reach has covered what it can, and a panel that it only grazes stays grazed.
  if (regular !== map) return regular;
  const filled = filling(antenna, map, pixels);
  const replaced = new Set(filled.panel);
  return replaced.size > 0
    ? joined({ ...map, area: map.area.map((area, i) => (replaced.has(map.panel[i]) ? 0 : area)) }, filled)
    : map;
}

/**
 * Points off the lit reflector are left out, and may have no value.
 * @param placeOf Names a point for an error, such as by its line.
 */
export function measureMap(
  antenna: Antenna,
  { x, y, dz }: LoosePoints,
  resolution: number,
  placeOf: (point: number) => string,
): { map: SurfaceMap; metrics: Metrics; warnings: string[] } {
  const panel = litPanelsAt(antenna, x, y);
  const bad = x.findIndex((_, i) => !Number.isFinite(x[i] + y[i] + (panel[i] < 0 ? 0 : dz[i])));
  if (bad >= 0)
    throw new InputError(`${placeOf(bad)}: expected finite numbers. Where the dish was not measured, give no point`);
  const lit = indicesWhere(x.length, (i) => panel[i] >= 0);
  if (lit.length === 0) {
    const reach = Math.max(largestMagnitude(x), largestMagnitude(y)).toPrecision(3);
    throw new InputError(
      `no point lies on the lit reflector: the map reaches ${reach} m and the dish ${antenna.diameter / 2} m`,
    );
  }
  const points = { x: pick(x, lit), y: pick(y, lit), dz: pick(dz, lit), panel: lit.map((i) => panel[i]) };
  const off = x.length - lit.length;
  return {
    map: withAreas(antenna, points, resolution),
    metrics: { mapPoints: lit.length },
    warnings:
      off > 0
        ? [
            `${off} of ${x.length} map points lie off the lit reflector, and were left out. If they should be on it, check that x and y are in metres from the aperture's centre.`,
          ]
        : [],
  };
}
