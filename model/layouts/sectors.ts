// Rings of equal annular sectors.
import { positiveAngle, TURN, wrapAngle } from '../../numerics/basics/angles.js';
import { linspace } from '../../numerics/basics/arrays.js';
import type { Point } from '../../numerics/basics/trapezoids.js';
import type { Ring } from '../antenna.js';
import {
  type Actuator,
  atPolar,
  type CornerBlend,
  type Panel,
  type PanelFrame,
  type PanelLayout,
  type Support,
} from './layout.js';

type Sector = Pick<Panel, 'inner' | 'outer' | 'start' | 'end'>;

/** Keeps rounding from putting a point on a seam into the panel before it, as a part of a panel. */
const SEAM_SLACK = 1e-9;
const CORNER_NAMES = ['inner-start', 'inner-end', 'outer-end', 'outer-start'];
const ARC_STEP = TURN / 96;

export function arc(radius: number, start: number, end: number): Point[] {
  return Array.from(linspace(start, end, Math.ceil(Math.abs(end - start) / ARC_STEP) + 1), (angle) =>
    atPolar(radius, angle),
  );
}

function frameOf({ inner, outer, start, end }: Sector): PanelFrame {
  const half = (end - start) / 2;
  // The mean of ρ·cos φ over the sector, with φ taken from its middle.
  const rho = ((2 / 3) * (outer ** 3 - inner ** 3) * Math.sin(half)) / ((outer ** 2 - inner ** 2) * half);
  const [cos, sin] = [Math.cos(start + half), Math.sin(start + half)];
  return { x: rho * cos, y: rho * sin, cos, sin };
}

/** Each stands `inset` from both of its edges. */
function cornersOf({ inner, outer, start, end }: Sector, inset: number): Support[] {
  return CORNER_NAMES.map((name, corner) => {
    const rho = corner < 2 ? inner + inset : outer - inset;
    const turn = inset && Math.min(Math.asin(Math.min(1, inset / rho)), (end - start) / 2);
    const phi = corner === 0 || corner === 3 ? start + turn : end - turn;
    return { name, x: rho * Math.cos(phi), y: rho * Math.sin(phi), rho, phi };
  });
}

/** Linear in ρ and in φ. */
function blendOf({ inner, outer, start, end }: Sector): CornerBlend {
  return (x, y, weights) => {
    const rho = Math.sqrt(x * x + y * y) || Number.MIN_VALUE;
    const out = (rho - inner) / (outer - inner);
    const round = 0.5 + wrapAngle(Math.atan2(y, x) - (start + end) / 2) / (end - start);
    for (let corner = 0; corner < 4; corner++) {
      const [isOuter, isEnd] = [corner >= 2, corner === 1 || corner === 2];
      const [byRadius, byAngle] = [isOuter ? out : 1 - out, isEnd ? round : 1 - round];
      const radial = (isOuter ? byAngle : -byAngle) / (outer - inner);
      // On the axis no tangential slope is defined.
      const tangential = x || y ? (isEnd ? byRadius : -byRadius) / ((end - start) * rho) : 0;
      weights[corner] = byRadius * byAngle;
      weights[4 + corner] = (radial * x - tangential * y) / rho;
      weights[8 + corner] = (radial * y + tangential * x) / rho;
    }
  };
}

/** How far a point lies inside its panel's nearest edge. */
function depthIn({ inner, outer, start, end }: Sector, x: number, y: number): number {
  const rho = Math.hypot(x, y);
  const fromSide = (end - start) / 2 - Math.abs(wrapAngle(Math.atan2(y, x) - (start + end) / 2));
  const hasSides = end - start < TURN * (1 - 1e-9);
  return Math.min(
    outer - rho,
    inner > 0 ? rho - inner : Infinity,
    hasSides ? rho * Math.sin(Math.min(fromSide, Math.PI / 2)) : Infinity,
  );
}

function distanceFromCore({ inner, outer, start, end }: Sector, core: number): (x: number, y: number) => number {
  const [middle, phi] = [(inner + outer) / 2, (start + end) / 2];
  const inset = (halfWidth: number): number => Math.max(0, halfWidth - core);
  const halfLength = (outer - inner) / 2 - inset((outer - inner) / 2);
  return (x, y) => {
    const rho = Math.hypot(x, y);
    const halfAngle = (end - start) / 2 - Math.min(core, inset((rho * (end - start)) / 2)) / rho;
    const beside = Math.max(0, Math.abs(wrapAngle(Math.atan2(y, x) - phi)) - halfAngle);
    return Math.hypot(Math.max(0, Math.abs(rho * Math.cos(beside) - middle) - halfLength), rho * Math.sin(beside));
  };
}

const QUARTERS = [0.25, 0.5, 0.75];

function panelOf(ring: number, number: number, sector: Sector): Panel {
  const { inner, outer, start, end } = sector;
  const [area, frame] = [((outer * outer - inner * inner) * (end - start)) / 2, frameOf(sector)];
  const meanSquare = (inner ** 2 + outer ** 2) / 2;
  const across = (meanSquare * (1 - Math.sin(end - start) / (end - start))) / 2;
  const spread: Panel['spread'] = [Math.sqrt(meanSquare - across - frame.x ** 2 - frame.y ** 2), Math.sqrt(across)];
  const pointAt = (out: number, round: number): Point =>
    atPolar(inner + out * (outer - inner), start + round * (end - start));
  return {
    ring,
    number,
    ...sector,
    area,
    perimeter: 2 * (outer - inner) + (inner + outer) * (end - start),
    frame,
    middle: atPolar((inner + outer) / 2, (start + end) / 2),
    sides: [outer - inner, area / (outer - inner)],
    spread,
    alongSides: { frame, spread },
    kind: `ring ${ring}`,
    corners: cornersOf(sector, 0),
    blend: blendOf(sector),
    screws: (inset) => cornersOf(sector, inset),
    depthAt: (x, y) => depthIn(sector, x, y),
    distanceFromCore: (core) => distanceFromCore(sector, core),
    outline(inset = 0) {
      const turn = (2 * inset) / (inner + outer);
      return [...arc(inner + inset, start + turn, end - turn), ...arc(outer - inset, end - turn, start + turn)];
    },
    probes: () => QUARTERS.flatMap((out) => QUARTERS.map((round) => pointAt(out, round))),
  };
}

/** A point on a seam belongs to the panel that starts there. */
export function sectorAt(rings: Ring[], x: number, y: number): number {
  const rho = Math.sqrt(x * x + y * y);
  let first = 0;
  for (const { inner, outer, panels, offset } of rings) {
    if (rho >= inner && rho < outer) {
      const sector = Math.floor(((Math.atan2(y, x) - offset) * panels) / (2 * Math.PI) + SEAM_SLACK);
      return first + (((sector % panels) + panels) % panels);
    }
    first += panels;
  }
  return -1;
}

/** Corners whose φ differ by less than this differ only by rounding. */
const SAME_ANGLE = 1e-9;

/** Two rings stand on the same actuators when the gap between them is less than this part of the outer one's width. */
const SHARED_GAP = 0.05;

function junctionsOf(rings: Ring[], panels: Panel[]): Actuator[] {
  const innerEdges: number[] = [];
  rings.forEach(({ inner, outer }, i) => {
    innerEdges.push(
      i === 0 ? 1 : innerEdges[i - 1] + (inner - rings[i - 1].outer < SHARED_GAP * (outer - inner) ? 1 : 2),
    );
  });
  const edges: Actuator[][] = [];
  panels.forEach((panel, index) => {
    panel.corners.forEach(({ rho, phi }, corner) => {
      const edge = innerEdges[panel.ring - 1] + (corner < 2 ? 0 : 1);
      const circle = (edges[edge] ??= []);
      let actuator = circle.find((other) => rho === 0 || Math.abs(wrapAngle(other.phi - phi)) < SAME_ANGLE);
      if (!actuator) {
        const turned = positiveAngle(phi);
        circle.push((actuator = { edge, number: 0, rho, phi: TURN - turned < SAME_ANGLE ? 0 : turned, corners: [] }));
      }
      actuator.corners.push(4 * index + corner);
    });
  });
  return edges.flatMap((circle) => circle.sort((a, b) => a.phi - b.phi).map((one, i) => ({ ...one, number: i + 1 })));
}

export function sectorLayout(rings: Ring[]): PanelLayout {
  const panels = rings.flatMap(({ inner, outer, panels: count, offset, names }, ring) =>
    Array.from({ length: count }, (_, i): Panel => {
      const [start, end] = [offset + (TURN * i) / count, offset + (TURN * (i + 1)) / count];
      return Object.assign(panelOf(ring + 1, i + 1, { inner, outer, start, end }), names && { name: names[i] });
    }),
  );
  return {
    panels,
    at: (x, y) => sectorAt(rings, x, y),
    flanks(index) {
      const { ring, number, inner, outer, start, end } = panels[index];
      const count = rings[ring - 1].panels;
      const beside = (place: number, phi: number): { point: Point; neighbour: number } => ({
        point: atPolar((inner + outer) / 2, phi),
        neighbour: index - number + 1 + (place % count),
      });
      return count > 1 ? [beside(number - 2 + count, start), beside(number, end)] : [];
    },
    junctions: () => junctionsOf(rings, panels),
    // Each edge is drawn once, so that shared edges are no darker than the rim.
    seams: () => [
      ...[...new Set(rings.flatMap(({ inner, outer }) => [inner, outer]))].map((radius) => arc(radius, 0, TURN)),
      ...panels
        .filter(({ ring }) => rings[ring - 1].panels > 1)
        .map(({ inner, outer, start }) => [atPolar(inner, start), atPolar(outer, start)]),
    ],
  };
}
