// A map at the window's full resolution. It starts from the smooth fit.
import { InputError } from '../../../model/input-error.js';
import { panelCount } from '../../../model/panels.js';
import { narrowestWidth } from '../../../model/samples.js';
import type { MisellMethod } from '../../../model/scenario.generated.js';
import { wavelengthOf } from '../../../model/setup.js';
import { dot, indicesWhere, pick, tabulate } from '../../../numerics/basics/arrays.js';
import { once } from '../../../numerics/basics/memo.js';
import { gramMatrix, dotsWith } from '../../../numerics/linear-algebra/gram.js';
import { normalSolver } from '../../../numerics/linear-algebra/normal-solver.js';
import { sum } from '../../../numerics/statistics/moments.js';
import { randomStream } from '../../../numerics/statistics/random.js';
import type { ErrorMode, Reconstruction } from '../method.js';
import { litPoints } from '../panel-fit/points.js';
import { unmasked, phaseCanvas } from './drawing.js';
import { residualsLeft, sampleCount, signalsOf, type PowerFit } from './fit.js';
import { gainOf, baselineOf, powerColumnsOf, type Exposure } from './model.js';
import { learnedTrust, correlationFactor } from './noise.js';
import { smoothFit } from './oof.js';
import { range, sharedPhase, shapesOn, OWN } from './problem.js';
import { type ChannelPowers, projector, phaseIn, type Changes, type Projector, sampleWeights } from './projections.js';
import { reconstructionOf, withoutPointing, errorsOfFit } from './result.js';
import { stepFinder } from './steps.js';
import { judged, type PowerMethod } from './task.js';
import { mayBeFalse, misfitOf } from './verdict.js';

const DEFAULT_ITERATIONS = 30;
/** Points to one resolution, and the fewest across the dish. */
const POINTS = { perResolution: 2.5, fewest: 40 };
/** The error bars come from this many simulated measurements. */
const REPLICAS = 15;
/** The blur is worked out for a surface of flat steps, which the real one need not be. This part of it is in doubt. */
const BLUR_DOUBT = 0.5;
/** The steps found are short of the real ones by no more than this factor, or the window is too narrow to tell. */
const MOST_SHORTFALL = 2;

/** The iteration runs in this many stages. After each, the maps' own unknowns and their noise are fitted again. */
const STAGES = 5;
/** Finer terms in the start would only imitate the light that the detail scatters. */
const START = { highest: 5, illuminationOrder: 2 };

/**
 * The fit as it stands once the aperture has changed. The smooth fit took some of the detail's light for baseline, gain
 * and pointing, so those are found again. A change of pointing is small, and goes into the defect.
 */
function withPowers(fit: PowerFit, powers: Float64Array[], slopes: Float64Array[][]): PowerFit {
  const state = fit.state.slice();
  const maps = fit.maps.map((map, m) => {
    const shapes = [powers[m].map((value, i) => value + (map.defect?.[i] ?? 0)), powers[m].map(() => 1), ...slopes[m]];
    const [measured, ...columns] = [map.power, ...shapes].map((own) => own.map((value, i) => value * map.trust[i]));
    const [gain, baseline, alongU, alongV] = normalSolver(gramMatrix(columns))(dotsWith(columns, measured));
    if (!(gain > 0))
      throw new InputError(`the iteration lost the beam of map ${m + 1}: check its defocus, or use oof or panel-fit`);
    state.set([Math.log(gain), baseline], OWN.count * m);
    return {
      ...map,
      defect: powers[m].map(
        (_, i) => (map.defect?.[i] ?? 0) + (alongU * slopes[m][0][i] + alongV * slopes[m][1][i]) / gain,
      ),
    };
  });
  const beams = fit.beams.map((beam, m) => ({
    ...beam,
    power: powers[m].map((value, i) => value + maps[m].defect[i]),
  }));
  const [residuals, signals] = [residualsLeft({ maps, beams, state }), signalsOf({ beams, state })];
  const trustOf = (map: Exposure, m: number): Float64Array =>
    learnedTrust(map, residuals[m], signals[m]).map((own, i) => (map.trust[i] ? own : 0));
  return { ...fit, state, beams, maps: maps.map((map, m) => ({ ...map, trust: trustOf(map, m) })) };
}

/** How each map's power changes with its pointing. */
function pointingSlopes({ problem, maps, beams, state }: PowerFit): Float64Array[][] {
  const even = maps.map((map) => ({ ...map, trust: map.trust.map(() => 1) }));
  const columns = powerColumnsOf(problem, even, beams, state, range(problem.at.terms, problem.at.terms + 2));
  let end = 0;
  return maps.map(({ power }) => {
    const start = end;
    end += power.length;
    return columns.map((column) => column.subarray(start, end));
  });
}

function iterated(
  fit: PowerFit,
  { iterate, powersOf }: Projector,
  iterations: number,
): { change: Changes; final: PowerFit } {
  const slopes = pointingSlopes(fit);
  let [change, final]: [Changes | undefined, PowerFit] = [undefined, fit];
  for (let stage = 0; stage < STAGES; stage++) {
    const { maps, state } = final;
    const measured = maps.map(({ power, defect }, m) => [
      power.map((value, i) => (value - baselineOf(state, m)) / gainOf(state, m) - (defect?.[i] ?? 0)),
    ]);
    change = iterate(measured, sampleWeights(final), Math.floor((iterations + stage) / STAGES), change);
    final = withPowers(final, powersOf(change), slopes);
  }
  return { change: change!, final };
}

/** Each map's power without noise, and then with as many draws of it as there are replicas. */
function replicasOf({ maps, state }: PowerFit, powers: Float64Array[], widening: number): ChannelPowers {
  return powers.map((power, m) => {
    const random = randomStream(m, 'error bars of misell', 0);
    const sigmas = maps[m].trust.map((own) => own && widening / (own * gainOf(state, m)));
    return [power, ...range(0, REPLICAS).map(() => power.map((value, i) => value + sigmas[i] * random.normal()))];
  });
}

export const misell: PowerMethod<MisellMethod> = (
  task,
  { iterations = DEFAULT_ITERATIONS, ...options },
): Reconstruction => {
  const { fit, searched } = smoothFit(task, { ...START, ...options });
  const { problem, maps, state } = fit;
  const { dish } = problem.aperture;
  const { antenna } = dish;
  const resolution = wavelengthOf(dish) / Math.max(...maps.map(({ samples }) => narrowestWidth(samples)));
  const lit = litPoints(antenna, Math.max(POINTS.fewest, (POINTS.perResolution * antenna.diameter) / resolution));
  const projections = projector(fit, lit);
  const { change, final } = iterated(fit, projections, iterations);

  const kept = indicesWhere(lit.x.length, (i) => !task.mask?.hides(lit.x[i], lit.y[i]));
  const [points, detail] = [unmasked(lit, task.mask), phaseIn(change, 0, 1)];
  const shapes = shapesOn(problem, lit);
  const phase = sharedPhase(problem, shapes, state).map((smooth, i) => smooth + detail[i]);
  const { rule, draw: drawKept } = phaseCanvas(problem, points, task.fitted, pick(phase, kept));
  const draw = (own: Float64Array): ErrorMode => drawKept(pick(own, kept));
  const { dz, terms } = draw(phase);

  /** Measures a sharp surface like the one found again and again. Its panels' means show the blur, and the scatter the noise. */
  const repeated = once(() => {
    const smoothShapes = shapes.slice(problem.at.terms - problem.at.shading).map(({ values }) => values);
    const { stepsIn, smoothPart } = stepFinder(lit, panelCount(antenna), smoothShapes);
    const steps = stepsIn(phase);
    const taken = smoothPart(steps);
    const sharp = steps.map((step, i) => step - taken[i]);
    const stepped = tabulate(2 * sharp.length, (i) => (i % 2 ? Math.sin(sharp[i >> 1]) : Math.cos(sharp[i >> 1]) - 1));
    // The iteration has fitted a part of the noise away: two unknowns to each cell of resolution.
    const fittedShare = Math.min(0.75, (2 * sum(lit.area)) / resolution ** 2 / sampleCount(maps));
    const widening = Math.sqrt(correlationFactor(dish, final.maps, residualsLeft(final)) / (1 - fittedShare));
    const changes = projections.iterate(
      replicasOf(final, projections.powersOf(stepped), widening),
      sampleWeights(final),
      iterations,
    );
    const [seen, ...noisy] = range(0, REPLICAS + 1).map((channel) => phaseIn(changes, channel, REPLICAS + 1));
    // The steps found are themselves blurred, by as much as those in their own image.
    const again = stepsIn(seen);
    const shortfall = dot(sharp, sharp) / dot(sharp, again);
    const share = Math.min(MOST_SHORTFALL, Math.max(1, shortfall)) || 1;
    return {
      modes: [
        ...noisy.map((own) => draw(own.map((value, i) => (value - seen[i]) / Math.sqrt(REPLICAS)))),
        // The replicas keep each map's gain and pointing, whose errors bend the smooth part.
        ...errorsOfFit(final).map((error) => draw(sharedPhase(problem, shapes, error))),
      ],
      blur: { sharp: draw(sharp).dz, seen: draw(seen).dz, share, doubt: share * BLUR_DOUBT },
    };
  });
  const { retrieval, metrics } = reconstructionOf(final, task);
  const isUnexplained = mayBeFalse(misfitOf(final, task.noise));
  return judged(
    task,
    { fit: final, searched: isUnexplained ? searched : undefined },
    'the surface is too rough for so few iterations (try more, or panel-fit)',
    {
      map: { ...points, dz },
      terms: withoutPointing(terms),
      termRule: rule,
      metrics: { ...metrics, iterations, resolutionM: resolution },
      warnings: [],
      errors: { noise: 0 },
      errorModes: () => repeated().modes,
      surfaceErrors: () => ({ modes: [], blur: panelCount(antenna) > 1 ? repeated().blur : undefined }),
      retrieval,
    },
  );
};
