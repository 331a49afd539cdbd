// One panel of any outline: its corners, its frame and its screws.
import { polygonContains, polygonLength } from 'd3-polygon';
import { wrapAngle } from '../../numerics/basics/angles.js';
import { dot, extent } from '../../numerics/basics/arrays.js';
import {
  distanceToOutline,
  edgesOf,
  integrateOver,
  placeIn,
  type Point,
  type Trapezoid,
} from '../../numerics/basics/trapezoids.js';
import { normalSolver } from '../../numerics/linear-algebra/normal-solver.js';
import { sum } from '../../numerics/statistics/moments.js';
import type { Polygon } from '../antenna.js';
import { atPolar, type CornerBlend, inFrame, type Panel, type PanelFrame, type Support, supportAt } from './layout.js';

/** A vertex is a corner where the outline turns by more than this, in radians. */
const LEAST_TURN = 0.3;
/** Vertices within this part of a panel's size are one corner, as at a chamfer, and corners that near are one junction. */
export const SAME_CORNER = 0.1;

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The outline with its least vertices dropped, by the triangle that each makes with its neighbours, until 3 or 4 are left. */
function mainVertices(outline: Point[], size: number): Point[] {
  const left = [...outline];
  while (left.length > 3) {
    const bends = left.map((point, i) => {
      const [a, b] = [left.at(i - 1)!, left[(i + 1) % left.length]];
      const area = Math.abs((point[0] - a[0]) * (b[1] - a[1]) - (point[1] - a[1]) * (b[0] - a[0]));
      const sides = [distance(a, point), distance(point, b)];
      return {
        area,
        isCorner: Math.min(...sides) > SAME_CORNER * size && area > Math.sin(LEAST_TURN) * sides[0] * sides[1],
      };
    });
    if (left.length === 4 && bends.every(({ isCorner }) => isCorner)) break;
    const areas = bends.map(({ area }) => area);
    left.splice(areas.indexOf(Math.min(...areas)), 1);
  }
  return left;
}

/** A plane through three corners. Four add a twist, along the lines between the middles of opposite sides. */
function blendOf(vertices: Point[]): CornerBlend {
  const [a, b, c, d = c] = vertices;
  const [along, across] = [[0, 1].map((i) => b[i] + c[i] - a[i] - d[i]), [0, 1].map((i) => c[i] + d[i] - a[i] - b[i])];
  const cell = along[0] * across[1] - along[1] * across[0];
  const [sx, sy, tx, ty] = [across[1] / cell, -across[0] / cell, -along[1] / cell, along[0] / cell];
  const placeOf = (x: number, y: number): Point => [
    sx * (x - a[0]) + sy * (y - a[1]),
    tx * (x - a[0]) + ty * (y - a[1]),
  ];
  const terms = vertices
    .map((vertex) => placeOf(...vertex))
    .map(([s, t]) => [1, s, t, s * t].slice(0, vertices.length));
  const solve = normalSolver(
    Float64Array.from(terms.flatMap((_, i) => terms.map((__, j) => sum(terms.map((row) => row[i] * row[j]))))),
  );
  const polynomials = terms.map(solve);
  return (x, y, weights) => {
    const [s, t] = placeOf(x, y);
    for (let corner = 0; corner < 4; corner++) {
      const [level = 0, byS = 0, byT = 0, twist = 0] = polynomials[corner] ?? [];
      weights[corner] = level + byS * s + byT * t + twist * s * t;
      weights[4 + corner] = (byS + twist * t) * sx + (byT + twist * s) * tx;
      weights[8 + corner] = (byS + twist * t) * sy + (byT + twist * s) * ty;
    }
  };
}

/** Each vertex moved inward until it stands `inset` from both of its edges. */
function drawnIn(vertices: Point[], inset: number): Point[] {
  const sense = Math.sign(sum(edgesOf(vertices).map(([a, b]) => a[0] * b[1] - a[1] * b[0])));
  const normals = edgesOf(vertices).map(([a, b]) => [
    (sense * (a[1] - b[1])) / distance(a, b),
    (sense * (b[0] - a[0])) / distance(a, b),
  ]);
  return vertices.map(([x, y], i) => {
    const [before, after] = [normals.at(i - 1)!, normals[i]];
    const scale = inset / (1 + dot(before, after));
    return [x + scale * (before[0] + after[0]), y + scale * (before[1] + after[1])];
  });
}

/** The direction of a panel's sides that is nearest to `phi`. Four times their angles agree, whichever way each runs. */
function sideDirection(vertices: Point[], phi: number): number {
  const turns = edgesOf(vertices).map(([a, b]) =>
    atPolar(distance(a, b), 4 * (Math.atan2(b[1] - a[1], b[0] - a[0]) - phi)),
  );
  return phi + Math.atan2(sum(turns.map(([, y]) => y)), sum(turns.map(([x]) => x))) / 4;
}

const PROBE_STEPS = [-0.8, 0, 0.8];

export function panelOf({ name, outline, screws }: Polygon, index: number, region: Trapezoid[]): Panel {
  const area = integrateOver(region, () => 1);
  const [x, y] = [integrateOver(region, (at) => at) / area, integrateOver(region, (_, at) => at) / area];
  // A panel on the axis has no radial direction of its own, and takes +x.
  const phi = Math.hypot(x, y) > 1e-6 * Math.sqrt(area) ? Math.atan2(y, x) : 0;
  const frame = { x, y, cos: Math.cos(phi), sin: Math.sin(phi) };
  const spreadIn = (own: PanelFrame): Point => {
    const [first, second] = [0, 1].map((axis) => integrateOver(region, (a, b) => inFrame(own, a, b)[axis] ** 2) / area);
    return [Math.sqrt(first), Math.sqrt(second)];
  };
  const [radial, tangential] = spreadIn(frame);
  const holds = (point: Point): boolean => polygonContains(outline, point);
  const turns = outline.map(([a, b]) => wrapAngle(Math.atan2(b, a) - phi));
  const [start, end] = (holds([0, 0]) ? [-Math.PI, Math.PI] : extent(turns)).map((turn) => phi + turn);
  const main = mainVertices(outline, Math.sqrt(area));
  const named = (points: Point[]): Support[] => points.map((point, i) => supportAt(String(i + 1), point));
  const widest = region.reduce((best, one) => (placeIn(one, 0.5, 0.5)[2] > placeIn(best, 0.5, 0.5)[2] ? one : best));
  const middle = holds([x, y]) ? [x, y] : placeIn(widest, 0.5, 0.5);
  const sideways = sideDirection(main, phi);
  const sideFrame = { x, y, cos: Math.cos(sideways), sin: Math.sin(sideways) };
  let blend: CornerBlend | undefined;
  return {
    ring: 1,
    number: index + 1,
    name,
    inner: holds([0, 0]) ? 0 : distanceToOutline(outline, 0, 0),
    outer: Math.max(...outline.map((point) => Math.hypot(...point))),
    start,
    end,
    area,
    perimeter: polygonLength(outline),
    frame,
    middle: [middle[0], middle[1]],
    sides: [Math.sqrt(12) * radial, Math.sqrt(12) * tangential],
    spread: [radial, tangential],
    alongSides: { frame: sideFrame, spread: spreadIn(sideFrame) },
    kind: `panel ${index}`,
    corners: named([...main, main[2]].slice(0, 4)),
    blend: (a, b, weights) => (blend ??= blendOf(main))(a, b, weights),
    screws: (inset) => screws ?? named(drawnIn(main, inset)),
    depthAt: (a, b) => distanceToOutline(outline, a, b),
    distanceFromCore(core) {
      const inset = Math.min(core, Math.max(0, distanceToOutline(outline, middle[0], middle[1]) - core));
      return (a, b) => Math.max(0, inset + (holds([a, b]) ? -1 : 1) * distanceToOutline(outline, a, b));
    },
    outline: (inset) => (inset ? drawnIn(main, inset) : outline),
    probes: () =>
      PROBE_STEPS.flatMap((out) =>
        PROBE_STEPS.map((round): Point => [
          x + out * radial * frame.cos - round * tangential * frame.sin,
          y + out * radial * frame.sin + round * tangential * frame.cos,
        ]),
      ).filter(holds),
  };
}
