import { polygonArea, polygonContains } from 'd3-polygon';
import { extent } from '../../numerics/basics/arrays.js';
import { createMemo } from '../../numerics/basics/memo.js';
import { distanceToOutline, integrateOver, type Point, trapezoidsOf } from '../../numerics/basics/trapezoids.js';
import type { Antenna, Polygon } from '../antenna.js';
import { InputError } from '../input-error.js';
import { layoutOfPolygons, panelName } from '../panels.js';
import type { PanelSpec } from '../scenario.generated.js';
import { twoDigits } from '../units.js';
import { type Panel, type Support, supportAt } from './layout.js';
import { checkUnique } from './names.js';

/** A drawing's edges may overlap, or an outline cross itself, by this part of a panel's area. */
const HAIR = 0.02;
/** The farthest corner lies within these multiples of the stated radius. A square's is at √2. */
const REACH = { least: 0.5, most: 1.5 };
/** A screw may stand this part of its panel's size outside it, as on a bracket. */
const SCREW_SLACK = 0.25;

export function checkScrew(panel: Panel, isOnPanel: boolean, { x, y }: Support): void {
  if (isOnPanel || distanceToOutline(panel.outline(), x, y) < SCREW_SLACK * Math.sqrt(panel.area)) return;
  throw new InputError(
    `the screw at (${x}, ${y}) m is not on ${panelName(panel)}: expected x and y from the aperture's centre`,
  );
}

function polygonOf({ name, outlineM, screwsM, screwNames }: PanelSpec): Polygon {
  const points = outlineM.map(([x, y]): Point => [x, y]);
  // Drawings close an outline by repeating its first vertex.
  const outline = points.filter(([x, y], i) => x !== points.at(i - 1)![0] || y !== points.at(i - 1)![1]);
  if (outline.length < 3)
    throw new InputError(`panel ${name} has ${outline.length} distinct vertices: expected at least 3`);
  const filled = integrateOver(
    trapezoidsOf(outline, [], (x, y) => polygonContains(outline, [x, y])),
    () => 1,
  );
  if (Math.abs(polygonArea(outline)) < (1 - HAIR) * filled)
    throw new InputError(`the outline of panel ${name} crosses itself: list its vertices in their order round it`);
  if (screwNames && screwNames.length !== screwsM?.length)
    throw new InputError(`panel ${name}: expected one of screwNames for each of screwsM`);
  const screws = screwsM?.map(([x, y], i) => supportAt(String(screwNames?.[i] ?? i + 1), [x, y]));
  return { name: String(name), outline, ...(screws && { screws }) };
}

function checkOverlaps(polygons: Polygon[]): void {
  const layout = layoutOfPolygons(polygons);
  layout.panels.forEach((panel, index) => {
    const { outline, screws = [], name } = polygons[index];
    for (const screw of screws) checkScrew(panel, polygonContains(outline, [screw.x, screw.y]), screw);
    if (panel.area > (1 - HAIR) * Math.abs(polygonArea(outline))) return;
    const others = layout.earlierNear(index).map((other) => polygons[other]);
    const shared = others.map((other) =>
      integrateOver(
        trapezoidsOf(outline, [other.outline], (x, y) =>
          [outline, other.outline].every((one) => polygonContains(one, [x, y])),
        ),
        () => 1,
      ),
    );
    const most = Math.max(...shared);
    const percent = twoDigits((100 * most) / Math.abs(polygonArea(outline)));
    throw new InputError(
      `panel ${name} overlaps panel ${others[shared.indexOf(most)]?.name} by ${percent} % of its area: expected under ${100 * HAIR} % in all`,
    );
  });
}

/** Every part of a run describes the antenna afresh, and they can share the layout. */
const described = createMemo(4);

/** What an antenna of polygons has in place of rings. */
export function polygonPanels(
  specs: PanelSpec[],
  stated: number,
): Pick<Antenna, 'polygons' | 'rings' | 'diameter' | 'statedDiameter'> {
  return described([specs, stated], () => {
    const polygons = specs.map(polygonOf);
    checkUnique(
      polygons.map(({ name }) => name),
      'panels',
    );
    const rim = extent(polygons.flatMap(({ outline }) => outline.map((point) => Math.hypot(...point))))[1];
    if (rim < (REACH.least * stated) / 2 || rim > (REACH.most * stated) / 2)
      throw new InputError(
        `they reach ${twoDigits(rim)} m from the centre, but diameterM is ${stated}: expected outlines in metres, about the aperture's centre`,
      );
    checkOverlaps(polygons);
    const inner = extent(layoutOfPolygons(polygons).panels.map((panel) => panel.inner))[0];
    const rings = [{ inner, outer: rim, panels: polygons.length, offset: 0 }];
    return {
      polygons,
      rings,
      diameter: Math.max(stated, 2 * rim),
      ...(2 * rim > stated && { statedDiameter: stated }),
    };
  });
}

/** The same panels with every point moved. */
export function movedPolygons(polygons: Polygon[] | undefined, move: (point: Point) => Point): Polygon[] | undefined {
  return polygons?.map(({ name, outline, screws }) => ({
    name,
    outline: outline.map(move),
    screws: screws?.map((screw) => supportAt(screw.name, move([screw.x, screw.y]))),
  }));
}
