// A dish of very many panels takes long to simulate or to linearise, so a fit that cannot follow is refused before that.
import { listActuators } from '../../model/actuators.js';
import type { Antenna } from '../../model/antenna.js';
import { InputError, within } from '../../model/input-error.js';
import { panelCount } from '../../model/panels.js';
import type { MethodSpec } from '../../model/scenario.generated.js';
import { checkSuits } from '../../reconstruct/5-methods/index.js';
import { MOST_UNKNOWNS } from '../../reconstruct/5-methods/panel-fit/jacobian.js';
import { PARTS_OF, type Unknowns } from '../../reconstruct/5-methods/panel-fit/surface-model.js';

export function checkUnknowns(antenna: Antenna, unknowns: Unknowns = 'pistons'): void {
  const count = unknowns === 'actuators' ? listActuators(antenna).length : panelCount(antenna) * PARTS_OF[unknowns];
  if (count <= MOST_UNKNOWNS) return;
  throw new InputError(
    `${count} unknowns are too many to solve together: the limit is ${MOST_UNKNOWNS}. fft takes any size`,
  );
}

export function checkMethodSize(antenna: Antenna, spec: MethodSpec): void {
  checkSuits(antenna, spec);
  if (spec.method !== 'panel-fit' && spec.method !== 'sparse') return;
  const unknowns = spec.method === 'panel-fit' ? spec.unknowns : undefined;
  within(`method ${spec.label ?? spec.method}`, () => checkUnknowns(antenna, unknowns));
}
