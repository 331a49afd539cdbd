// The gauge of 6-errors/gauge.ts, applied to a fit: what the terms can explain of the fitted surface is moved into them.
import { panelCount } from '../../../model/panels.js';
import { panelMeans } from '../../../model/surface-map.js';
import { dot, tabulate } from '../../../numerics/basics/arrays.js';
import { applyRows } from '../../../numerics/linear-algebra/cholesky.js';
import { normalSolver } from '../../../numerics/linear-algebra/normal-solver.js';
import { subtractMultiple } from '../../../numerics/linear-algebra/orthonormal.js';
import { sum } from '../../../numerics/statistics/moments.js';
import { illuminationAt } from '../../../simulator/currents.js';
import type { ApertureMask } from '../../1-observation/aperture-mask.js';
import { phasePerMetre } from '../../1-observation/nuisance.js';
import { chanceTerms } from '../../6-errors/chance-terms.js';
import { fitOver, gaugeOf, type PatchSums, type TermRule } from '../../6-errors/gauge.js';
import { fitOverSound } from '../../6-errors/sound-panels.js';
import type { Canvas } from './drawing.js';
import type { Solution } from './gauss-newton.js';
import type { Imitation } from './imitation.js';
import { mapFit } from './map-fit.js';
import { type Problem, stateSize } from './problem.js';

/** The gauge for one solution. It is linear once the sound panels are chosen. */
export interface Sharing {
  rule: TermRule;
  apply: (state: Float64Array) => Float64Array;
  /** The standard deviation of each panel's mean once it is applied. */
  panelNoise: () => Float64Array;
  /** What the terms take of the surface by chance, as changes of the state. */
  chanceErrors: (panelNoise: Float64Array) => Float64Array[];
}

/** A linear change of a state: each move is added, by as much as its reading of the state says. */
interface Shift {
  moves: Float64Array[];
  readings: Float64Array[];
}

function moved(state: Float64Array, moves: Float64Array[], amounts: ArrayLike<number>): Float64Array {
  const result = state.slice();
  moves.forEach((move, t) => subtractMultiple(result, move, -amounts[t]));
  return result;
}

function applied({ moves, readings }: Shift, state: Float64Array): Float64Array {
  return moved(
    state,
    moves,
    readings.map((reading) => dot(reading, state)),
  );
}

/**
 * Along a movement that the data miss, the fit stopped at an arbitrary place. The gauge is met along those movements first,
 * since the panels imitate a term as the data weigh them, which is not by area. Only the rest is shared out by area.
 */
function withHeldFirst(plain: Shift, held: Imitation[], termSizes: number[]): Shift {
  const seen = held.map((direction) => plain.readings.map((reading) => dot(reading, direction)));
  const weighted = seen.map((amounts) => amounts.map((amount, t) => amount * termSizes[t]));
  const solve = normalSolver(Float64Array.from(weighted.flatMap((row) => seen.map((other) => dot(row, other)))));
  const perTerm = plain.readings.map((_, t) => solve(weighted.map((row) => -row[t])));
  return {
    moves: [...plain.moves, ...held.map((direction) => applied(plain, direction))],
    readings: [
      ...plain.readings,
      ...held.map((direction, h) =>
        moved(
          new Float64Array(direction.length),
          plain.readings,
          perTerm.map((amounts) => amounts[h]),
        ),
      ),
    ],
  };
}

export function sharingOn(
  problem: Problem,
  canvas: Canvas,
  mask?: ApertureMask,
): (solution: Pick<Solution, 'state' | 'equations' | 'noise'>) => Sharing {
  const {
    observation: { setup },
    model,
    terms,
  } = problem;
  const { points, shapes } = canvas;
  const [panels, size] = [panelCount(setup.antenna), stateSize(problem)];
  const unknownOf = (panel: number, shape: number): number => model.unknownOf[panel * shapes.length + shape];
  const perMetre = phasePerMetre(setup, points);
  const asPhase = (dz: Float64Array): Float64Array => dz.map((value, i) => value * perMetre[i]);
  const amplitude = illuminationAt({ ...setup, reliefs: [] }, points).map(
    (nominal, i) => nominal * (mask?.lightAt?.(points.x[i], points.y[i]) ?? 1),
  );
  // On a solid dish the fit has nothing to share out but the one piston, which it holds already.
  const gauge = gaugeOf(setup, panels > 1 && points.x.length > 0 ? terms : [], points, amplitude);
  const shapeSums = shapes.map((shape) => gauge.sumsOf(asPhase(shape)));
  const shapeMeans = shapes.map((shape) => panelMeans(points, shape, panels));
  const panelPerMetre = panelMeans(points, perMetre, panels);
  const toSurface = gauge.terms.length > 0 ? mapFit(model, points) : undefined;
  // The change of the state that moves one unit of each term out of the surface and into the term.
  const moves = gauge.shapes.map((shape, t) => {
    const move = new Float64Array(size);
    move.set(toSurface!.fit(shape.map((phase, i) => -phase / perMetre[i])));
    move[model.names.length + t] = 1;
    return move;
  });
  const termSizes = gauge.shapes.map((shape) => dot(shape, shape));
  const meanOn = (panel: number, state: ArrayLike<number>): number =>
    shapeMeans.reduce((total, means, s) => total + means[panel] * state[unknownOf(panel, s)], 0);

  return ({ state: found, equations: { covariance, held }, noise }) => {
    const sumsOf = (state: Float64Array): PatchSums => gauge.sumsOf(asPhase(canvas.draw(state).dz));
    const fit = moves.length > 0 ? fitOverSound(gauge, sumsOf(found)) : fitOver(gauge, [], []);
    // For each term, how much of it a unit of each unknown holds.
    const readings = moves.map(() => new Float64Array(size));
    for (const panel of fit.patches)
      shapeSums.forEach(({ projections }, s) =>
        fit.solve(projections[panel]).forEach((amount, t) => (readings[t][unknownOf(panel, s)] += amount)),
      );
    const plain = { moves, readings };
    const whole = withHeldFirst(plain, moves.length > 0 ? held : [], termSizes);
    const apply = (state: Float64Array): Float64Array => applied(whole, state);

    function panelNoise(): Float64Array {
      const spreads = whole.readings.map((reading) => applyRows(covariance, reading));
      const among = spreads.map((spread) => whole.readings.map((reading) => dot(reading, spread)));
      return tabulate(panels, (p) => {
        const effects = whole.moves.map((move) => meanOn(p, move));
        const own = sum(
          shapeMeans.map((means, s) => means[p] * meanOn(p, covariance.subarray(unknownOf(p, s) * size))),
        );
        const shared = sum(effects.map((effect, t) => effect * (2 * meanOn(p, spreads[t]) + dot(among[t], effects))));
        return noise * Math.sqrt(Math.max(0, own + shared) / 2);
      });
    }
    const chanceErrors = (sigmas: Float64Array): Float64Array[] =>
      moves.length === 0
        ? []
        : chanceTerms(
            gauge,
            fit,
            sumsOf(apply(found)).means,
            sigmas.map((sigma, p) => sigma * panelPerMetre[p]),
          ).map((amounts) => moved(new Float64Array(size), moves, amounts));
    return { rule: { gauge, fit }, apply, panelNoise, chanceErrors };
  };
}
