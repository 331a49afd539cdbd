// Panels of any outline. Where two overlap by a hair, the one that is listed first holds the overlap.
import { polygonContains } from 'd3-polygon';
import { positiveAngle } from '../../numerics/basics/angles.js';
import { boxesMeet, boxOf, type Point, trapezoidsOf } from '../../numerics/basics/trapezoids.js';
import { neighbourSearch } from '../../numerics/interpolation/neighbours.js';
import { mean } from '../../numerics/statistics/moments.js';
import type { Polygon } from '../antenna.js';
import { InputError } from '../input-error.js';
import type { Actuator, Panel, PanelLayout } from './layout.js';
import { distance, panelOf, SAME_CORNER } from './polygon-panel.js';

const MOST_AT_A_JUNCTION = 64;

function junctionsOf(panels: Panel[]): Actuator[] {
  const corners = panels.flatMap((panel) => panel.corners);
  const search = neighbourSearch(
    Float64Array.from(corners, ({ x }) => x),
    Float64Array.from(corners, ({ y }) => y),
  );
  const taken = new Set<number>();
  const groups = corners.flatMap(({ x, y }, corner) => {
    if (taken.has(corner)) return [];
    const near = search(x, y, MOST_AT_A_JUNCTION, SAME_CORNER * Math.sqrt(panels[corner >> 2].area)).filter(
      (other) => !taken.has(other),
    );
    for (const other of near) taken.add(other);
    return [near.sort((a, b) => a - b)];
  });
  return groups.map((own, i) => {
    const [x, y] = (['x', 'y'] as const).map((axis) => mean(own.map((corner) => corners[corner][axis])));
    return { edge: 1, number: i + 1, rho: Math.hypot(x, y), phi: positiveAngle(Math.atan2(y, x)), corners: own };
  });
}

/** A neighbour is looked for this part of a panel's size beyond its edge, which is more than any gap. */
const BEYOND_THE_GAP = 0.05;

export interface PolygonLayout extends PanelLayout {
  /** The panels before this one whose boxes meet its own. */
  earlierNear(index: number): number[];
}

export function polygonLayout(polygons: Polygon[]): PolygonLayout {
  const boxes = polygons.map(({ outline }) => boxOf(outline));
  const whole = boxOf(polygons.flatMap(({ outline }) => outline));
  const across = Math.ceil(2 * Math.sqrt(polygons.length));
  const cellOf = (value: number, axis: number): number =>
    Math.floor((across * (value - whole[axis][0])) / (whole[axis][1] - whole[axis][0]));
  const cellsOf = (box: number[][]): number[] => {
    const [[left, right], [bottom, top]] = box.map((ends, axis) => ends.map((end) => cellOf(end, axis)));
    return Array.from(
      { length: (right - left + 1) * (top - bottom + 1) },
      (_, i) => (bottom + Math.floor(i / (right - left + 1))) * (across + 1) + left + (i % (right - left + 1)),
    );
  };
  const cells: (number[] | undefined)[] = [];
  boxes.forEach((box, index) => cellsOf(box).forEach((cell) => (cells[cell] ??= []).push(index)));
  const at = (x: number, y: number): number =>
    cells[cellOf(y, 1) * (across + 1) + cellOf(x, 0)]?.find((index) =>
      polygonContains(polygons[index].outline, [x, y]),
    ) ?? -1;
  const earlierNear = (index: number): number[] =>
    [...new Set(cellsOf(boxes[index]).flatMap((cell) => cells[cell]!))].filter(
      (other) => other < index && boxesMeet(boxes[other], boxes[index]),
    );
  const panels = polygons.map((polygon, index) => {
    const region = trapezoidsOf(
      polygon.outline,
      earlierNear(index).map((other) => polygons[other].outline),
      (x, y) => at(x, y) === index,
    );
    if (region.length === 0)
      throw new InputError(`panel ${polygon.name} has no area of its own: it is flat, or lies within another`);
    return panelOf(polygon, index, region);
  });
  return {
    panels,
    at,
    earlierNear,
    flanks(index) {
      const { corners, middle, area } = panels[index];
      const flanks = corners
        .map((corner, i) => {
          const point: Point = [(corner.x + corners[(i + 1) % 4].x) / 2, (corner.y + corners[(i + 1) % 4].y) / 2];
          const further = (BEYOND_THE_GAP * Math.sqrt(area)) / distance(point, middle);
          return {
            point,
            neighbour: at(point[0] + further * (point[0] - middle[0]), point[1] + further * (point[1] - middle[1])),
          };
        })
        .map((flank) => (flank.neighbour >= 0 && flank.neighbour !== index ? flank : undefined));
      const opposite = [0, 1].map((i) => [flanks[i], flanks[i + 2]]).find((pair) => pair.every(Boolean));
      const some = (opposite ?? flanks).filter((flank) => flank !== undefined).slice(0, 2);
      return some.length === 2 ? some : [];
    },
    junctions: () => junctionsOf(panels),
    seams: () => polygons.map(({ outline }) => [...outline, outline[0]]),
  };
}
