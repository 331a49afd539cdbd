import type { Antenna } from '../model/antenna.js';
import { InputError } from '../model/input-error.js';
import { listPanels } from '../model/panels.js';
import type { MapPoints } from '../model/surface-map.js';
import { placeIn } from '../numerics/basics/trapezoids.js';
import { gaussLegendre, orderForOscillation } from '../numerics/special-functions/gauss-legendre.js';
import { litPatches } from './lit-patches.js';
import { litTrapezoids } from './lit-trapezoids.js';

/** How fast an integrand oscillates on a panel at radius ρ, in radians per metre. */
export interface PhaseRates {
  radial(panel: number, rho: number): number;
  tangential(panel: number, rho: number): number;
}

const MOST_NODES = 20_000_000;
/** Longer intervals are cut into pieces, which keeps the rules short and few. */
const WIDEST_SWING = 160;

interface PiecewiseRule {
  pieces: number;
  order: number;
}

function ruleFor(swing: number, tolerance: number): PiecewiseRule {
  const pieces = Math.ceil(swing / WIDEST_SWING) || 1;
  return { pieces, order: Math.max(2, orderForOscillation(swing / pieces / 2, tolerance)) };
}

/**
 * The highest harmonic in φ of an integrand whose phase turns by up to `rate` per radian. That phase is a sine and not a
 * line, so its spectrum is Jₘ(rate), whose tail is about ∛rate wide; an arc shorter than a radian sees less of it. The
 * factors are margins: field.ts checks the result.
 */
function harmonicsAlongArc(rate: number, arc: number): number {
  return rate + 4 + 2 * Math.cbrt(rate) * Math.min(1, arc);
}

/** A margin, in radians of swing, for the edge of a strut's shadow: its φ goes as 1/ρ, and so is smooth in log ρ. */
function shadowBend(inner: number, outer: number): number {
  return 4 * Math.log(outer / (inner || outer)) + 1;
}

function forEachNode(
  { pieces, order }: PiecewiseRule,
  from: number,
  to: number,
  visit: (at: number, weight: number) => void,
): void {
  const { nodes, weights } = gaussLegendre(order);
  const half = (to - from) / pieces / 2;
  for (let piece = 0; piece < pieces; piece++) {
    for (let i = 0; i < order; i++) visit(from + half * (2 * piece + 1 + nodes[i]), half * weights[i]);
  }
}

/** A part of one panel with the rule that integrates over it. */
interface Piece {
  panel: number;
  /** The most nodes that it has. */
  count: number;
  /** Writes its nodes' places and areas from `at` on, and returns where they end. */
  write(into: MapPoints, at: number): number;
}

const sizeOf = ({ pieces, order }: PiecewiseRule): number => pieces * order;

/** Nodes along some arcs: the cosine, the sine and the angle stood for, of each in turn. */
function anglesAlong(arcs: [number, number][], rule: PiecewiseRule): number[] {
  const angles: number[] = [];
  for (const [from, to] of arcs)
    forEachNode(rule, from, to, (phi, angle) => angles.push(Math.cos(phi), Math.sin(phi), angle));
  return angles;
}

function writeCircle({ x, y, area }: MapPoints, at: number, angles: number[], rho: number, width: number): number {
  for (let i = 0; i < angles.length; i += 3, at++) {
    x[at] = rho * angles[i];
    y[at] = rho * angles[i + 1];
    area[at] = rho * width * angles[i + 2];
  }
  return at;
}

function sectorPieces(antenna: Antenna, rates: PhaseRates, tolerance: number): Piece[] {
  return litPatches(antenna).map((patch) => {
    const { panel, inner, outer, skew } = patch;
    const arcs = patch.arcsAt((inner + outer) / 2);
    const widest = Math.max(0, ...[...arcs, ...patch.arcsAt(outer)].map(([from, to]) => to - from));
    const tangential = rates.tangential(panel, outer);
    const around = ruleFor(harmonicsAlongArc(tangential * outer, widest) * widest, tolerance);
    const bend = skew ? shadowBend(inner, outer) : 0;
    const outward = ruleFor((rates.radial(panel, outer) + skew * tangential) * (outer - inner) + bend, tolerance);
    return {
      panel,
      count: arcs.length * sizeOf(around) * sizeOf(outward),
      write(into, at) {
        let shared: number[] | undefined;
        forEachNode(outward, inner, outer, (rho, width) => {
          const own = patch.arcsAt(rho);
          const angles =
            own === arcs ? (shared ??= anglesAlong(arcs, around)) : anglesAlong(own.slice(0, arcs.length), around);
          at = writeCircle(into, at, angles, rho, width);
        });
        return at;
      },
    };
  });
}

/** In radians: the swing that a trapezoid's changing height, and a panel's own shape, add to the integrand's. */
const LEAST_SWING = 2;

function polygonPieces(antenna: Antenna, rates: PhaseRates, tolerance: number): Piece[] {
  const panels = listPanels(antenna);
  return litTrapezoids(antenna, antenna.polygons!).map((trapezoid) => {
    const { panel, left, right, bottom, top } = trapezoid;
    const { outer, area } = panels[panel];
    const rate = Math.max(rates.radial(panel, outer), rates.tangential(panel, outer)) + LEAST_SWING / Math.sqrt(area);
    const climb = Math.max(Math.abs(bottom[1] - bottom[0]), Math.abs(top[1] - top[0]));
    const [across, up] = [Math.hypot(right - left, climb), Math.max(top[0] - bottom[0], top[1] - bottom[1])].map(
      (length) => ruleFor(rate * length, tolerance),
    );
    return {
      panel,
      count: sizeOf(across) * sizeOf(up),
      write({ x, y, area: areas }, at) {
        forEachNode(across, 0, 1, (a, width) =>
          forEachNode(up, 0, 1, (b, height) => {
            const place = placeIn(trapezoid, a, b);
            x[at] = place[0];
            y[at] = place[1];
            areas[at++] = place[2] * width * height;
          }),
        );
        return at;
      },
    };
  });
}

/** Gauss–Legendre nodes over the lit reflector, panel by panel, with the orders that `rates` and `tolerance` need. */
export function apertureNodes(antenna: Antenna, rates: PhaseRates, tolerance: number): MapPoints {
  const pieces = (antenna.polygons ? polygonPieces : sectorPieces)(antenna, rates, tolerance);
  const count = pieces.reduce((total, piece) => total + piece.count, 0);
  if (count > MOST_NODES) {
    throw new InputError(
      `this dish and window need ${count} surface nodes, and the limit is ${MOST_NODES}: ` +
        'narrow the window, or lower the frequency or the fineness of the deformations',
    );
  }
  const [x, y, area] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  const panel = new Int32Array(count);
  let at = 0;
  for (const piece of pieces) {
    const end = piece.write({ x, y, area, panel }, at);
    panel.fill(piece.panel, at, end);
    at = end;
  }
  return { x: x.subarray(0, at), y: y.subarray(0, at), area: area.subarray(0, at), panel: panel.subarray(0, at) };
}

/** Nodes for an integrand that varies no faster than `detail` radians per metre in any direction. */
export function nodesForDetail(antenna: Antenna, detail: number, tolerance: number): MapPoints {
  return apertureNodes(antenna, { radial: () => detail, tangential: () => detail }, tolerance);
}

/** How finely an integral is sampled. */
export interface Accuracy {
  /** Multiplies the rates at which the integrand is expected to turn. */
  margin: number;
  tolerance: number;
}

/** Gauss–Legendre nodes along the lit parts of a circle, each with the angle that it stands for as its `area`. */
export function circleNodes(antenna: Antenna, rho: number, rates: PhaseRates, tolerance: number): MapPoints {
  const [x, y, area, panel]: number[][] = [[], [], [], []];
  for (const patch of litPatches(antenna).filter(({ inner, outer }) => inner === rho || outer === rho)) {
    for (const [from, to] of patch.arcsAt(rho)) {
      const rule = ruleFor(
        harmonicsAlongArc(rates.tangential(patch.panel, rho) * rho, to - from) * (to - from),
        tolerance,
      );
      forEachNode(rule, from, to, (phi, angle) => {
        x.push(rho * Math.cos(phi));
        y.push(rho * Math.sin(phi));
        area.push(angle);
        panel.push(patch.panel);
      });
    }
  }
  return {
    x: Float64Array.from(x),
    y: Float64Array.from(y),
    area: Float64Array.from(area),
    panel: Int32Array.from(panel),
  };
}
