import { polygonContains } from 'd3-polygon';
import { type Antenna, type Polygon, strutAngles } from '../model/antenna.js';
import { atPolar } from '../model/layouts/layout.js';
import { layoutOfPolygons } from '../model/panels.js';
import { TURN } from '../numerics/basics/angles.js';
import { createMemo, type Memo, oncePer } from '../numerics/basics/memo.js';
import { type Point, type Trapezoid, trapezoidsOf } from '../numerics/basics/trapezoids.js';

/** A circle is taken as a polygon of the same area with this many sides. They differ only in detail as fine as those. */
const CIRCLE_SIDES = 192;

function circle(radius: number): Point[] {
  const step = TURN / CIRCLE_SIDES;
  return Array.from({ length: CIRCLE_SIDES }, (_, i) =>
    atPolar(radius * Math.sqrt(step / Math.sin(step)), (i + 0.5) * step),
  );
}

function strutStrips({ struts, diameter }: Antenna): Point[][] {
  return (struts ? strutAngles(struts) : []).map((angle) => {
    const [[asideX, asideY], [endX, endY]] = [
      atPolar(struts!.width / 2, angle + Math.PI / 2),
      atPolar(diameter, angle),
    ];
    return [
      [asideX, asideY],
      [-asideX, -asideY],
      [endX - asideX, endY - asideY],
      [endX + asideX, endY + asideY],
    ];
  });
}

const cuts = oncePer<Polygon[], Memo>(() => createMemo(4));

/** Cuts polygonal panels along every edge of a shadow. */
export function litTrapezoids(antenna: Antenna, polygons: Polygon[]): (Trapezoid & { panel: number })[] {
  const { blockageRadius, struts, missingPanels, subreflector, focalLength } = antenna;
  // At ρ = 2f the dish crosses the focal plane, behind which some feeds are dark. Rays end at the subreflector's image.
  const breaks = [2 * focalLength, subreflector?.byRays ? subreflector.litRadius : 0];
  return cuts(polygons)([blockageRadius, struts, missingPanels, breaks], () => {
    const layout = layoutOfPolygons(polygons);
    const shadows = [...strutStrips(antenna), ...(blockageRadius > 0 ? [circle(blockageRadius)] : [])];
    return layout.panels.flatMap(({ inner, outer }, panel) => {
      if (missingPanels?.includes(panel)) return [];
      const circles = breaks.filter((radius) => radius > inner && radius < outer);
      const cutters = [...shadows, ...layout.earlierNear(panel).map((other) => polygons[other].outline)];
      const isLit = (x: number, y: number): boolean =>
        layout.at(x, y) === panel && !shadows.some((shadow) => polygonContains(shadow, [x, y]));
      const rims = circles.map(circle);
      const sideOf = (x: number, y: number): number => rims.filter((rim) => polygonContains(rim, [x, y])).length;
      return [0, ...rims.map((_, i) => i + 1)]
        .flatMap((side) =>
          trapezoidsOf(polygons[panel].outline, [...cutters, ...rims], (x, y) => isLit(x, y) && sideOf(x, y) === side),
        )
        .map((trapezoid) => ({ ...trapezoid, panel }));
    });
  });
}
