// What holodish needs to know of panels, whatever their shape. Each kind of layout answers it in a file of its own.
import type { Point } from '../../numerics/basics/trapezoids.js';

/** A panel's centroid, and its radial direction there. The tangential direction is (−sin, cos). */
export interface PanelFrame {
  x: number;
  y: number;
  cos: number;
  sin: number;
}

/** A place at which a panel is held. */
export interface Support {
  name: string;
  x: number;
  y: number;
  /** The same place in polar form. A corner on the axis still has its side's φ. */
  rho: number;
  phi: number;
}

/** Writes the weights of a panel's four corners at a point: on the height, then on its slopes along x and along y. */
export type CornerBlend = (x: number, y: number, weights: Float64Array) => void;

/** Arrays of per-panel values follow the order of a layout's `panels`. */
export interface Panel {
  /** From 1 at the centre. Polygons are all in ring 1. */
  ring: number;
  /** From 1, rising with φ, or in the order in which polygons are listed. */
  number: number;
  /** The owner's name for it. */
  name?: string;
  /** The sector that it fills, or the least that holds it. */
  inner: number;
  outer: number;
  start: number;
  end: number;
  area: number;
  perimeter: number;
  frame: PanelFrame;
  /** A point that lies well within it, which a curved panel's centroid need not. */
  middle: Point;
  /** Its extent along the radius, and across it. */
  sides: [number, number];
  /** The RMS distance of its points from the centroid, in the same two directions. */
  spread: [number, number];
  /** The same two along its own sides, between which its screws can twist it. */
  alongSides: Pick<Panel, 'frame' | 'spread'>;
  /** Panels of one kind differ only by a turn about the axis. */
  kind: string;
  /** Four, anticlockwise or clockwise. A triangle has one twice. */
  corners: Support[];
  blend: CornerBlend;
  /** Its own screws, if the layout lists them, and otherwise its corners moved in by a distance. */
  screws(inset: number): Support[];
  /** How far a point on it lies within its nearest edge. */
  depthAt(x: number, y: number): number;
  /** How far a point lies outside it, once it is drawn in by up to `core` where it has room to spare. */
  distanceFromCore(core: number): (x: number, y: number) => number;
  /** Its edge, drawn in by a distance. */
  outline(inset?: number): Point[];
  /** Nine points spread over it. */
  probes(): Point[];
}

export interface PanelLayout {
  panels: Panel[];
  /** The index of the panel at a point, or −1. */
  at(x: number, y: number): number;
  /** For two opposite sides of a panel: a point on the seam, and the panel beyond it. None where it has no such pair. */
  flanks(index: number): { point: Point; neighbour: number }[];
  /** The places where corners meet. */
  junctions(): Actuator[];
  /** Lines that draw every edge. */
  seams(): Point[][];
}

export const atPolar = (rho: number, phi: number): Point => [rho * Math.cos(phi), rho * Math.sin(phi)];

export function supportAt(name: string, [x, y]: Point): Support {
  return { name, x, y, rho: Math.hypot(x, y), phi: Math.atan2(y, x) };
}

/** A point's distance from a panel's centroid, along the radius and across it. */
export function inFrame(frame: PanelFrame, x: number, y: number): [out: number, round: number] {
  return [(x - frame.x) * frame.cos + (y - frame.y) * frame.sin, (y - frame.y) * frame.cos - (x - frame.x) * frame.sin];
}

/** A place where panel corners meet. */
export interface Actuator {
  /** The circle that it stands on, from 1 at the inner edge of ring 1. Among polygons it is 1. */
  edge: number;
  /** From 1, rising with φ from +x. */
  number: number;
  /** The owner's name for it. */
  name?: string;
  rho: number;
  phi: number;
  /** The corners that it moves, each as 4 × the panel's index + its place among the panel's `corners`. */
  corners: number[];
}
