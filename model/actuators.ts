import { extent } from '../numerics/basics/arrays.js';
import type { Antenna } from './antenna.js';
import { InputError, within } from './input-error.js';
import type { Actuator } from './layouts/layout.js';
import { checkUnique } from './layouts/names.js';
import { layoutOf, listPanels } from './panels.js';
import type { ActuatorSpec } from './scenario.generated.js';
import { twoDigits } from './units.js';

function numbered(all: Actuator[], edge: number, number: number): Actuator {
  const circle = all.filter((actuator) => actuator.edge === edge);
  if (circle.length === 0)
    throw new InputError(`edge ${edge} does not exist: expected 1 to ${all[all.length - 1].edge}`);
  const found = circle.find((actuator) => actuator.number === number);
  if (found) return found;
  throw new InputError(`actuator ${number} does not exist on edge ${edge}: expected 1 to ${circle.at(-1)!.number}`);
}

/** An owner's actuator stands within this part of the shortest side of a panel that it moves. */
const NEAR_A_CORNER = 0.3;

function junctionOf(antenna: Antenna, all: Actuator[], { edge, actuator, xM, yM }: ActuatorSpec): Actuator {
  if (edge && actuator && xM === undefined && yM === undefined) return numbered(all, edge, actuator);
  if (xM === undefined || yM === undefined || edge || actuator)
    throw new InputError('expected either xM and yM, or edge and actuator');
  const distances = all.map(({ rho, phi }) => Math.hypot(rho * Math.cos(phi) - xM, rho * Math.sin(phi) - yM));
  const [least] = extent(distances);
  const nearest = all[distances.indexOf(least)];
  if (least < NEAR_A_CORNER * Math.min(...listPanels(antenna)[nearest.corners[0] >> 2].sides)) return nearest;
  throw new InputError(
    `(${xM}, ${yM}) m is ${twoDigits(least)} m from the nearest corner of a panel, but an actuator stands where corners meet`,
  );
}

/** The owner's actuators in the owner's order, or else one wherever corners meet. A corner without one is fixed. */
export function listActuators(antenna: Antenna): Actuator[] {
  const [all, list] = [layoutOf(antenna).junctions(), antenna.hardware?.actuators?.list];
  if (!list) return all;
  const found = list.map((spec, i) => within(`list[${i}]`, () => junctionOf(antenna, all, spec)));
  const twice = found.findIndex((junction, i) => found.indexOf(junction) < i);
  if (twice >= 0)
    throw new InputError(`list[${found.indexOf(found[twice])}] and list[${twice}] stand at the same corner`);
  const named = found.map((junction, i) =>
    list[i].name === undefined ? junction : { ...junction, name: String(list[i].name) },
  );
  checkUnique(named.map(actuatorLabel), 'actuators');
  return named;
}

export function actuatorName({ edge, number, name }: Actuator): string {
  return name === undefined ? `edge ${edge} actuator ${number}` : `actuator ${name}`;
}

export function actuatorLabel({ edge, number, name }: Actuator): string {
  return name ?? `E${edge}A${number}`;
}

export function findActuator(
  antenna: Antenna,
  { name, edge, actuator }: Pick<ActuatorSpec, 'name' | 'edge' | 'actuator'>,
): Actuator {
  const all = listActuators(antenna);
  if (name === undefined && edge && actuator) return numbered(all, edge, actuator);
  if (name === undefined || edge || actuator) throw new InputError('expected either name, or edge and actuator');
  const found = all.find((one) => actuatorLabel(one) === String(name));
  if (found) return found;
  throw new InputError(
    `no actuator is named "${name}": the names run from ${actuatorLabel(all[0])} to ${actuatorLabel(all.at(-1)!)}`,
  );
}
