// The close fit: weighted by the errors that the residual shows, and corrected to physical optics.
import { heightRange } from '../../../model/optics/paraboloid.js';
import { narrowestWidth } from '../../../model/samples.js';
import { dot } from '../../../numerics/basics/arrays.js';
import { sum } from '../../../numerics/statistics/moments.js';
import { descend, type Descended } from './descent.js';
import { beamsOf, gainOf, residualsOf, weightedResidual, withDefects, type Beam, type Exposure } from './model.js';
import { correlationFactor, learnedTrust } from './noise.js';
import { freeUnknowns, type Freedom, type PowerProblem } from './problem.js';
import { deadAgainst, straysAmong } from './screen.js';

export interface PowerFit extends Descended {
  problem: PowerProblem;
  freedom: Freedom;
  /** A sample that was left out has no trust. */
  maps: Exposure[];
}

/** A close fit stops once a step gains less than this much of χ². The next would gain far less. */
const ENOUGH = 5;
/** Weights and corrections are renewed until a round gains less than this much. */
const STILL = 30;
const MOST_ROUNDS = 5;

export const sampleCount = (maps: Exposure[]): number => sum(maps.map(({ trust }) => trust.filter(Boolean).length));

/** Each map's predicted power without its baseline. */
export function signalsOf({ beams, state }: Pick<Descended, 'beams' | 'state'>): Float64Array[] {
  return beams.map(({ power }, m) => {
    const gain = gainOf(state, m);
    return power.map((value) => Math.max(0, gain * value));
  });
}

/** Each map's residual, with 0 for a sample that was left out. */
export function residualsLeft({ maps, beams, state }: Pick<PowerFit, 'maps' | 'beams' | 'state'>): Float64Array[] {
  return residualsOf(maps, beams, state).map((residual, m) =>
    residual.map((value, i) => (maps[m].trust[i] ? value : 0)),
  );
}

function reweighted(maps: Exposure[], beams: Beam[], state: Float64Array): Exposure[] {
  const [residuals, signals] = [residualsOf(maps, beams, state), signalsOf({ beams, state })];
  return maps.map((map, m) => {
    const dead = deadAgainst(map.samples, residuals[m], signals[m]);
    for (const i of dead) residuals[m][i] = 0;
    const trust = learnedTrust(map, residuals[m], signals[m]);
    for (const i of [...dead, ...straysAmong(map.samples, residuals[m], trust)]) trust[i] = 0;
    return { ...map, trust };
  });
}

/** Beyond this part of the residual, the error of the scalar sum is corrected. */
const NOTABLE_DEFECT = 0.5;

/** That error as a part of a map's peak, generously: from the dish's depth a quarter of the way to the window's edge, and from its currents along z. */
function likelyDefect({ aperture: { dish } }: PowerProblem, maps: Exposure[]): number {
  const { antenna, feed, wavenumber } = dish;
  if (
    antenna.edgeDiffraction ||
    feed.directRadiation ||
    antenna.subreflector?.directRadiation ||
    maps.some(({ samples }) => samples.range)
  )
    return Infinity;
  const [low, high] = heightRange(antenna);
  const sine = Math.max(...maps.map(({ samples }) => narrowestWidth(samples))) / 2;
  return (
    (wavenumber * (high - low) * (sine / 4) ** 2) / 2 +
    1 / (wavenumber * antenna.focalLength) +
    (antenna.apertureOffset ? sine : 0)
  );
}

/** Fits from a state near the best one. `maps` may hold the corrections of an earlier fit. */
export function closeFit(
  problem: PowerProblem,
  given: Exposure[],
  start: Pick<Descended, 'state' | 'iterations'>,
  freedom: Freedom,
): PowerFit {
  const free = freeUnknowns(problem, freedom);
  let [maps, { state, iterations }] = [given, start];
  let beams = beamsOf(problem, maps, state);
  for (let round = 1; ; round++) {
    const left = Math.min(
      ...residualsOf(maps, beams, state).map((residual) => Math.sqrt(dot(residual, residual) / residual.length)),
    );
    if (likelyDefect(problem, maps) > NOTABLE_DEFECT * left) {
      maps = withDefects(problem, maps, beams, state);
      beams = beamsOf(problem, maps, state);
    }
    maps = reweighted(maps, beams, state);
    const before = weightedResidual(maps, beams, state);
    const unit = correlationFactor(problem.aperture.dish, maps, residualsLeft({ maps, beams, state }));
    const found = descend(problem, maps, { state, beams }, free, (ENOUGH * unit) / sampleCount(maps));
    iterations += found.iterations;
    if (dot(before, before) - found.misfit < STILL * unit || round === MOST_ROUNDS)
      return { ...found, iterations, problem, freedom, maps };
    ({ state, beams } = found);
  }
}
