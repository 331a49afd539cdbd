import { rimRadius, surfaceHeight } from '../../model/antenna.js';
import { gridSteps } from '../../model/grids.js';
import { InputError, within } from '../../model/input-error.js';
import type { Samples } from '../../model/samples.js';
import type { Grid, Measurement, ReflectorScenario } from '../../model/scenario.generated.js';
import { feedPosition, type Setup, wavelengthOf } from '../../model/setup.js';
import { DEGREE } from '../../model/units.js';
import { feedOf } from '../../simulator/feeds/index.js';
import { deform } from '../../simulator/truth/deformations/index.js';
import { fitTermsOf, methodsOf, plannedSamples, setupOf } from './setup.js';

/** Physical optics needs a dish of many wavelengths. Far fewer usually means a slip of units. */
const FEWEST_WAVELENGTHS = 3;

function checkFeed(setup: Setup): void {
  const { antenna, feed } = setup;
  feedOf(feed);
  const [x, y, z] = feedPosition(setup);
  if (z - surfaceHeight(antenna, Math.hypot(x, y)) < antenna.focalLength / 10) {
    throw new InputError(`an offset of [${feed.offsetM?.join(', ')}] m puts the feed in or behind the surface`);
  }
  const rimAngle = (2 * Math.atan(rimRadius(antenna) / (2 * antenna.focalLength))) / DEGREE;
  const last = feed.type === 'table' ? (feed.pattern?.at(-1)?.thetaDeg ?? 0) : Infinity;
  if (last < rimAngle)
    throw new InputError(`the pattern ends at ${last}°, but the rim is ${rimAngle.toFixed(1)}° from the feed's axis`);
}

/** What to do about a step that is `excess` times too long. */
function aliasingAdvice(grid: Grid, excess: number): string {
  if (excess > 100) return 'check that frequencyGHz is in GHz, the diameter in m and the window in degrees';
  if (!('halfWidthDeg' in grid) || typeof grid.points !== 'number' || typeof grid.halfWidthDeg !== 'number')
    return 'take more points, or narrow the window';
  const half = (grid.type === 'uv' ? Math.sin(grid.halfWidthDeg * DEGREE) : grid.halfWidthDeg * DEGREE) / excess;
  const narrower = ((0.995 * half) / DEGREE).toPrecision(3);
  return `take at least ${Math.ceil((grid.points - 1) * excess + 1)} points, or a halfWidthDeg of ${narrower}`;
}

function checkSteps(setup: Setup, grid: Grid): void {
  const coarsest = wavelengthOf(setup) / (2 * rimRadius(setup.antenna));
  const excess = Math.max(0, ...gridSteps(grid)) / coarsest;
  if (excess <= 1 + 1e-9) return;
  const digits = Math.max(3, 2 - Math.floor(Math.log10(excess - 1)));
  const [most, found] = [coarsest, excess * coarsest].map((step) => (step / DEGREE).toPrecision(digits));
  throw new InputError(
    `too coarse, so the aperture aliases: expected a step of at most λ/D = ${most}°, found ${found}°; ${aliasingAdvice(grid, excess)}`,
  );
}

/** Refuses samples that lie within the dish's own depth, where there is no beam to speak of. */
export function checkRanges({ antenna, pivotZ }: Setup, { u, v, range }: Samples): void {
  const front = Math.max(antenna.focalLength, surfaceHeight(antenna, rimRadius(antenna)));
  const close = range?.findIndex((r, i) => !(r > 0 && pivotZ + r * Math.sqrt(1 - u[i] ** 2 - v[i] ** 2) > front)) ?? -1;
  if (close >= 0) {
    throw new InputError(
      `a range of ${range?.[close]} m puts a sample inside the antenna: expected every sample in front of the feed and the rim, at z above ${front} m`,
    );
  }
}

function checkMeasurement(
  scenario: ReflectorScenario,
  setup: Setup,
  { grid, rangeM, rangeProfile }: Measurement,
): void {
  if (rangeM && rangeProfile) throw new InputError('measurement: expected rangeM or rangeProfile, found both');
  rangeProfile?.forEach(([theta, range], i) => {
    if (range > 0 && (i === 0 || theta > rangeProfile[i - 1][0])) return;
    throw new InputError(`measurement.rangeProfile[${i}]: expected θ to rise from row to row, and a range above 0`);
  });
  if (!grid) return;
  const samples = plannedSamples(scenario);
  within('measurement.grid', () => checkSteps(setup, grid));
  within(rangeM ? 'measurement.rangeM' : 'measurement', () => checkRanges(setup, samples));
}

export function checkReflector(scenario: ReflectorScenario): void {
  const setup = setupOf(scenario);
  const wavelengths = setup.antenna.diameter / wavelengthOf(setup);
  if (wavelengths < FEWEST_WAVELENGTHS) {
    throw new InputError(
      `frequencyGHz: the dish is ${wavelengths.toPrecision(2)} wavelengths across; expected at least ${FEWEST_WAVELENGTHS}`,
    );
  }
  within('feed', () => checkFeed(setup));
  const dish = deform(setup, scenario.deformations ?? [], 0);
  within('deformations', () => checkFeed(dish));
  checkMeasurement(scenario, setup, scenario.measurement ?? {});
  methodsOf(scenario).forEach(({ fit }, i) => within(`reconstruct[${i}].fit`, () => fitTermsOf(fit)));
}
