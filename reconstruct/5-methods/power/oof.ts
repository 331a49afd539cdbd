// Out-of-focus holography (Nikolic et al., 2007): a smooth surface and the illumination, fitted to maps of power.
import { InputError } from '../../../model/input-error.js';
import { panelCount } from '../../../model/panels.js';
import { narrowestWidth } from '../../../model/samples.js';
import type { OofMethod } from '../../../model/scenario.generated.js';
import { beamwidthOf } from '../../../model/setup.js';
import { twoDigits } from '../../../model/units.js';
import type { Reconstruction } from '../method.js';
import type { FocusedAperture } from './aperture.js';
import { zernikeBasis, zernikeCount } from './bases.js';
import type { Descended } from './descent.js';
import { closeFit, type PowerFit } from './fit.js';
import { withBestOrders, orderOf, changeFromFurtherTerms } from './orders.js';
import { range, powerProblem } from './problem.js';
import { reconstructionOf } from './result.js';
import { FIRST_ORDER, searchOver, randomStart } from './search.js';
import { bestFit, illuminationOrders, judged, type BestFit, type PowerMethod, type PowerTask } from './task.js';

/** Left to the data, the order lies in this range, and a search uses the last. */
const ORDERS = { least: FIRST_ORDER, most: 8, searched: 5 };
/** The error bars allow for what this many further orders show. */
const FURTHER_ORDERS = 2;

/** A term of order n has about n half waves across the dish, and the window must hold a sidelobe for each pair. */
const resolvedOrder = ({ aperture, maps }: PowerTask): number =>
  Math.floor(Math.min(...maps.map(({ samples }) => narrowestWidth(samples))) / beamwidthOf(aperture.dish));

export function smoothFit(
  task: PowerTask,
  {
    order,
    illuminationOrder,
    highest = ORDERS.most,
  }: Pick<OofMethod, 'order' | 'illuminationOrder'> & { highest?: number },
): BestFit {
  const resolved = Math.max(ORDERS.least, resolvedOrder(task));
  if (order && order > resolved)
    throw new InputError(
      `order ${order} is finer than these maps show: they are ${resolvedOrder(task)} λ/D wide, so take an order of at most ${resolved}`,
    );
  const surface = order ? [order] : range(ORDERS.least, Math.min(highest, resolved) + 1);
  const illumination = illuminationOrders(illuminationOrder);
  const basis = zernikeBasis(task.aperture.dish.antenna, Math.min(resolved, surface.at(-1)! + FURTHER_ORDERS));
  const problem = powerProblem(task.aperture, task.source, basis, [], illumination.at(-1)!);
  const freedom = {
    surface: zernikeCount(order ?? Math.min(ORDERS.searched, resolved)),
    illuminationOrder: illumination[0],
  };
  const first = Math.min(freedom.surface, zernikeCount(FIRST_ORDER));
  const search = searchOver(problem, task.maps, first, freedom);
  const finish = (found: Descended): PowerFit =>
    withBestOrders(closeFit(problem, task.maps, found, freedom), { surface, illumination });
  return bestFit(task, problem, search, finish, (start) => randomStart(start, first));
}

function smoothnessWarnings({ dish: { antenna } }: FocusedAperture, order: number): string[] {
  const finest = twoDigits(antenna.diameter / order);
  return panelCount(antenna) > 1
    ? [
        `oof finds only the smooth part of the surface, down to about ${finest} m. A step between panels is neither in its map nor in its error bars. To see single panels, use panel-fit or misell.`,
      ]
    : [];
}

export const oof: PowerMethod<OofMethod> = (task, options): Reconstruction => {
  const { fit, searched } = smoothFit(task, options);
  const order = orderOf(fit.freedom.surface);
  const found = reconstructionOf(fit, { ...task, further: changeFromFurtherTerms(fit) });
  return judged(task, { fit, searched }, `the surface has detail beyond order ${order}`, {
    ...found,
    zernikeOrder: order,
    metrics: { order, ...found.metrics },
    warnings: smoothnessWarnings(task.aperture, order),
  });
};
