// panel-fit on maps of power.
import type { PanelFitMethod } from '../../../model/scenario.generated.js';
import { shapeAt } from '../../../simulator/relief.js';
import { drawnAs } from '../panel-fit/drawing.js';
import { checkSize } from '../panel-fit/jacobian.js';
import { mapFit } from '../panel-fit/map-fit.js';
import { surfaceModel } from '../panel-fit/surface-model.js';
import { panelBasis, zernikeCount, zernikeBasis } from './bases.js';
import type { Descended } from './descent.js';
import { sampleCount, type PowerFit, closeFit } from './fit.js';
import { withBestOrders } from './orders.js';
import { powerProblem } from './problem.js';
import { reconstructionOf } from './result.js';
import { FIRST_ORDER, searchOver, randomStart } from './search.js';
import { bestFit, illuminationOrders, judged, type PowerMethod } from './task.js';

export const panelFitOfPowers: PowerMethod<PanelFitMethod> = (task, { unknowns = 'pistons', illuminationOrder }) => {
  const { aperture, source, maps, fitted } = task;
  const { antenna } = aperture.dish;
  const model = surfaceModel(antenna, unknowns);
  checkSize(model, sampleCount(maps));
  const illumination = illuminationOrders(illuminationOrder);
  const problem = powerProblem(aperture, source, panelBasis(model), fitted, illumination.at(-1)!);
  const freedom = { surface: model.names.length, illuminationOrder: illumination[0] };
  const finish = (found: Descended): PowerFit =>
    withBestOrders(closeFit(problem, maps, found, freedom), { illumination });
  /** Many panels have many false minima, so each further start is a smooth surface that has itself been fitted. */
  function smoothStart(start: number): Float64Array {
    const count = zernikeCount(FIRST_ORDER);
    const smooth = powerProblem(aperture, source, zernikeBasis(antenna, FIRST_ORDER + 2), [], 0);
    const { state } = searchOver(smooth, maps, count, { surface: smooth.basis.count, illuminationOrder: 0 })(
      randomStart(start, count),
    );
    const { dz } = shapeAt([smooth.basis.relief(state.subarray(smooth.at.surface))], aperture.nodes);
    return mapFit(model, aperture.nodes).fit(dz);
  }
  const best = bestFit(task, problem, searchOver(problem, maps, freedom.surface, freedom), finish, smoothStart);
  return judged(task, best, `the panels are rough or bent in ways that ${unknowns} cannot hold`, {
    ...reconstructionOf(best.fit, { ...task, isByPanels: true }),
    ...drawnAs(unknowns),
  });
};
