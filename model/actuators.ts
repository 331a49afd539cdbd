import { positiveAngle, TURN, wrapAngle } from '../numerics/basics/angles.js';
import type { Antenna } from './antenna.js';
import { InputError } from './input-error.js';
import { listPanels, panelCorners } from './panels.js';

/** Corners whose φ differ by less than this differ only by rounding. */
const SAME_ANGLE = 1e-9;

/** A place where panel corners meet. */
export interface Actuator {
  /** The circle that it stands on, from 1 at the inner edge of ring 1. */
  edge: number;
  /** From 1, rising with φ from +x. */
  number: number;
  rho: number;
  phi: number;
  /** The corners that it moves, each as 4 × the panel's index + the corner's place in `panelCorners`. */
  corners: number[];
}

/** Two rings stand on the same actuators when the gap between them is less than this part of the outer one's width. */
const SHARED_GAP = 0.05;

export function listActuators(antenna: Antenna): Actuator[] {
  const { rings } = antenna;
  const innerEdges: number[] = [];
  rings.forEach(({ inner, outer }, i) => {
    innerEdges.push(
      i === 0 ? 1 : innerEdges[i - 1] + (inner - rings[i - 1].outer < SHARED_GAP * (outer - inner) ? 1 : 2),
    );
  });
  const edges: Actuator[][] = [];
  listPanels(antenna).forEach((panel, index) => {
    panelCorners(panel).forEach(([rho, phi], corner) => {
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

export function actuatorName({ edge, number }: Actuator): string {
  return `edge ${edge} actuator ${number}`;
}

export function findActuator(antenna: Antenna, edge: number, number: number): Actuator {
  const all = listActuators(antenna);
  const circle = all.filter((actuator) => actuator.edge === edge);
  if (circle.length === 0)
    throw new InputError(`edge ${edge} does not exist: expected 1 to ${all[all.length - 1].edge}`);
  if (number > circle.length) {
    throw new InputError(`actuator ${number} does not exist on edge ${edge}: expected 1 to ${circle.length}`);
  }
  return circle[number - 1];
}
