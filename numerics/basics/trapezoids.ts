// Any region that straight edges bound, as trapezoids with upright sides. Integrals over those converge fast.
import { gaussLegendre } from '../special-functions/gauss-legendre.js';
import { extent } from './arrays.js';

export type Point = [x: number, y: number];

export interface Trapezoid {
  left: number;
  right: number;
  /** The heights of the lower and the upper edge, each at the left and at the right. */
  bottom: [number, number];
  top: [number, number];
}

type Edge = [from: Point, to: Point];

export const edgesOf = (outline: Point[]): Edge[] =>
  outline.map((point, i) => [point, outline[(i + 1) % outline.length]]);

const heightAt = ([[x0, y0], [x1, y1]]: Edge, x: number): number => y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);

/** The x at which two edges cross, if they do. */
function crossing([[ax, ay], [bx, by]]: Edge, [[cx, cy], [dx, dy]]: Edge): number[] {
  const turn = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx);
  const along = [
    ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / turn,
    ((cx - ax) * (by - ay) - (cy - ay) * (bx - ax)) / turn,
  ];
  return along.every((part) => part > 0 && part < 1) ? [ax + along[0] * (bx - ax)] : [];
}

export function boxOf(points: Point[]): [number, number][] {
  return [0, 1].map((axis) => extent(points.map((point) => point[axis])));
}

export function boxesMeet(first: number[][], second: number[][]): boolean {
  return [0, 1].every((axis) => first[axis][0] <= second[axis][1] && second[axis][0] <= first[axis][1]);
}

/** Slabs and gaps narrower than this part of the outline's width are rounding. */
const SLIVER = 1e-10;

/**
 * The part of an outline's box that `holds`, which may change only across that outline or across one of the `cutters`.
 * Between two x at which edges end or cross, the edges lie one above another, and each gap is in or out as a whole.
 */
export function trapezoidsOf(
  outline: Point[],
  cutters: Point[][],
  holds: (x: number, y: number) => boolean,
): Trapezoid[] {
  const box = boxOf(outline);
  const [[first, last]] = box;
  const edges = [outline, ...cutters].flatMap(edgesOf).filter((edge) => boxesMeet(boxOf(edge), box));
  const crossings = edges.flatMap((edge, i) => [
    edge[0][0],
    edge[1][0],
    ...edges.slice(0, i).flatMap((other) => crossing(edge, other)),
  ]);
  const xs = [...new Set(crossings)].filter((x) => x >= first && x <= last).sort((a, b) => a - b);
  const sliver = SLIVER * (last - first);
  const pieces: { left: number; right: number; below: Edge; above: Edge }[] = [];
  xs.slice(1).forEach((right, slab) => {
    const [left, middle] = [xs[slab], (xs[slab] + right) / 2];
    if (right - left < sliver) return;
    const stack = edges
      .filter(([[x0], [x1]]) => x0 < middle !== x1 < middle)
      .sort((a, b) => heightAt(a, middle) - heightAt(b, middle));
    const heights = stack.map((edge) => heightAt(edge, middle));
    const isIn = (gap: number): boolean =>
      heights[gap + 1] - heights[gap] > sliver && holds(middle, (heights[gap] + heights[gap + 1]) / 2);
    for (let from = 0, to: number; from < stack.length; from = Math.max(to, from + 1)) {
      for (to = from; isIn(to);) to++;
      if (to === from) continue;
      const before = pieces.find(
        (piece) => left - piece.right < 2 * sliver && piece.below === stack[from] && piece.above === stack[to],
      );
      if (before) before.right = right;
      else pieces.push({ left, right, below: stack[from], above: stack[to] });
    }
  });
  return pieces.map(({ left, right, below, above }) => ({
    left,
    right,
    bottom: [heightAt(below, left), heightAt(below, right)],
    top: [heightAt(above, left), heightAt(above, right)],
  }));
}

/** The place at parts of a trapezoid's width and height, each from 0 to 1, and the area per unit of both there. */
export function placeIn(
  { left, right, bottom, top }: Trapezoid,
  across: number,
  up: number,
): [x: number, y: number, area: number] {
  const [low, high] = [bottom[0] + across * (bottom[1] - bottom[0]), top[0] + across * (top[1] - top[0])];
  return [left + across * (right - left), low + up * (high - low), (right - left) * (high - low)];
}

/** The integral of a polynomial of up to the second degree, exactly. */
export function integrateOver(trapezoids: Trapezoid[], valueAt: (x: number, y: number) => number): number {
  const { nodes } = gaussLegendre(2);
  const places = trapezoids.flatMap((one) =>
    [...nodes].flatMap((a) => [...nodes].map((b) => placeIn(one, (1 + a) / 2, (1 + b) / 2))),
  );
  return places.reduce((total, [x, y, area]) => total + (area * valueAt(x, y)) / 4, 0);
}

/** The distance to the nearest edge of an outline. */
export function distanceToOutline(outline: Point[], x: number, y: number): number {
  return edgesOf(outline).reduce((least, [[x0, y0], [x1, y1]]) => {
    const part = Math.min(
      1,
      Math.max(0, ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2) || 0),
    );
    return Math.min(least, Math.hypot(x - x0 - part * (x1 - x0), y - y0 - part * (y1 - y0)));
  }, Infinity);
}
