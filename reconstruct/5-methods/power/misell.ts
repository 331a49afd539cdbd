// A map at the window's full resolution. The smooth fit gives each map's gain, baseline and pointing, and the start.
import { panelCount } from '../../../model/panels.js';
import { narrowestWidth } from '../../../model/samples.js';
import type { MisellMethod } from '../../../model/scenario.generated.js';
import { wavelengthOf } from '../../../model/setup.js';
import { panelMeans } from '../../../model/surface-map.js';
import { indicesWhere, pick, tabulate } from '../../../numerics/basics/arrays.js';
import { once } from '../../../numerics/basics/memo.js';
import { sum } from '../../../numerics/statistics/moments.js';
import { randomStream } from '../../../numerics/statistics/random.js';
import type { ErrorMode, Reconstruction } from '../method.js';
import { litPoints } from '../panel-fit/points.js';
import { unmasked, phaseCanvas } from './drawing.js';
import { residualsLeft, sampleCount, signalsOf, type PowerFit } from './fit.js';
import { gainOf, baselineOf } from './model.js';
import { learnedTrust, correlationFactor } from './noise.js';
import { smoothFit } from './oof.js';
import { range, sharedPhase, shapesOn } from './problem.js';
import { type ChannelPowers, projector, phaseIn } from './projections.js';
import { reconstructionOf, withoutPointing, modelledMaps } from './result.js';
import { judged, type PowerMethod } from './task.js';
import { mayBeFalse, misfitOf, residualShares } from './verdict.js';

const DEFAULT_ITERATIONS = 30;
/** Points to one resolution, and the fewest across the dish. */
const POINTS = { perResolution: 2.5, fewest: 40 };
/** The error bars come from this many simulated measurements. */
const REPLICAS = 15;
/** The blur is worked out for a surface of flat steps, which the real one need not be. This part of it is in doubt. */
const BLUR_DOUBT = 0.5;

/** The fit as it stands once the aperture has changed, with the errors that its residual then shows. */
function withPowers(fit: PowerFit, powers: Float64Array[]): PowerFit {
  const beams = fit.beams.map((beam, m) => ({ ...beam, power: powers[m] }));
  const [residuals, signals] = [residualsLeft({ ...fit, beams }), signalsOf({ ...fit, beams })];
  const maps = fit.maps.map((map, m) => ({
    ...map,
    trust: learnedTrust(map, residuals[m], signals[m]).map((own, i) => (map.trust[i] ? own : 0)),
  }));
  return { ...fit, beams, maps };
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
  const { fit, searched } = smoothFit(task, options);
  const { problem, maps, state } = fit;
  const { dish } = problem.aperture;
  const { antenna } = dish;
  const resolution = wavelengthOf(dish) / Math.max(...maps.map(({ samples }) => narrowestWidth(samples)));
  const lit = litPoints(antenna, Math.max(POINTS.fewest, (POINTS.perResolution * antenna.diameter) / resolution));
  const { iterate, powersOf } = projector(fit, lit);
  const measured = maps.map(({ power }, m) => [
    power.map((value) => (value - baselineOf(state, m)) / gainOf(state, m)),
  ]);
  const change = iterate(measured, iterations);
  const final = withPowers(fit, powersOf(change));

  const kept = indicesWhere(lit.x.length, (i) => !task.mask?.hides(lit.x[i], lit.y[i]));
  const [points, detail] = [unmasked(lit, task.mask), phaseIn(change, 0, 1)];
  const phase = sharedPhase(problem, shapesOn(problem, lit), state).map((smooth, i) => smooth + detail[i]);
  const { rule, draw: drawKept } = phaseCanvas(problem, points, task.fitted, pick(phase, kept));
  const draw = (own: Float64Array): ErrorMode => drawKept(pick(own, kept));
  const { dz, terms } = draw(phase);

  /** Measures a sharp surface like the one found again and again. Its panels' means show the blur, and the scatter the noise. */
  const repeated = once(() => {
    const means = panelMeans(lit, detail, panelCount(antenna));
    const sharp = pick(means, lit.panel);
    const stepped = tabulate(2 * sharp.length, (i) => (i % 2 ? Math.sin(sharp[i >> 1]) : Math.cos(sharp[i >> 1]) - 1));
    // The iteration has fitted a part of the noise away: two unknowns to each cell of resolution.
    const fittedShare = Math.min(0.75, (2 * sum(lit.area)) / resolution ** 2 / sampleCount(maps));
    const widening = Math.sqrt(correlationFactor(dish, final.maps, residualsLeft(final)) / (1 - fittedShare));
    const changes = iterate(replicasOf(final, powersOf(stepped), widening), iterations);
    const [seen, ...noisy] = range(0, REPLICAS + 1).map((channel) => phaseIn(changes, channel, REPLICAS + 1));
    return {
      modes: noisy.map((own) => draw(own.map((value, i) => (value - seen[i]) / Math.sqrt(REPLICAS)))),
      blur: { sharp: draw(sharp).dz, seen: draw(seen).dz, share: 1, doubt: BLUR_DOUBT },
    };
  });
  const { retrieval, metrics } = reconstructionOf(fit, task);
  const isUnexplained = mayBeFalse(misfitOf(final, task.noise));
  return judged(
    task,
    { fit: final, searched: isUnexplained ? searched : undefined },
    'the iteration needs more steps',
    {
      map: { ...points, dz },
      terms: withoutPointing(terms),
      termRule: rule,
      metrics: { ...metrics, iterations, resolutionM: resolution },
      warnings: [],
      errors: { noise: 0 },
      errorModes: () => repeated().modes,
      surfaceErrors: () => ({ modes: [], blur: panelCount(antenna) > 1 ? repeated().blur : undefined }),
      retrieval: {
        maps: modelledMaps(final),
        fit: { ...retrieval.fit, mapResidualPercent: residualShares(final).map((share) => 100 * share) },
      },
    },
  );
};
