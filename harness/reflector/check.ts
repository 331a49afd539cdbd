import { rimRadius } from '../../model/antenna.js';
import { gridSteps } from '../../model/grids.js';
import { InputError, within } from '../../model/input-error.js';
import { feedDirection, feedPosition, firstBounce, focusOfFeed, rimAngle } from '../../model/optics/feed-place.js';
import { heightRange, surfaceHeight } from '../../model/optics/paraboloid.js';
import { rimWidth, subreflectorSurface } from '../../model/optics/subreflector.js';
import type { Samples } from '../../model/samples.js';
import type { Grid, Measurement, Observing, ReflectorScenario } from '../../model/scenario.generated.js';
import { type Setup, wavelengthOf } from '../../model/setup.js';
import { DEGREE } from '../../model/units.js';
import { inner, minus } from '../../numerics/basics/vectors.js';
import { feedOf } from '../../simulator/feeds/index.js';
import { deadRowsOf, spikedSamples } from '../../simulator/truth/scan-faults.js';
import { trueDish } from '../../simulator/truth/true-dish.js';
import { trueSamples } from '../../simulator/truth/true-samples.js';
import { checkPowerMeasurement } from './check-power.js';
import { checkRecipe } from './recipe.js';
import { declaredSampling, methodsOf, plannedSamples, setupOf } from './setup.js';

/** Physical optics needs a dish of many wavelengths. Far fewer usually means a slip of units. */
const FEWEST_WAVELENGTHS = 3;
/** The least height of the feed above the surface, as a part of the focal length. */
const LEAST_FEED_HEIGHT = 0.1;
/** The most that a subreflector may be shifted, as a part of its width, or tilted, in radians. */
const MOST_ASTRAY = 0.3;
/** A step this many times too long comes from a slip of units, and not from too few points. */
const SLIP_OF_UNITS = 100;
/** An advised width is printed to three digits, and must still pass when they round up. */
const ROOM_TO_ROUND = 0.995;
/** A step of exactly λ/D passes, whatever its last bits. */
const ROUNDING = 1e-9;

function checkFeed(setup: Setup): void {
  const { antenna, feed } = setup;
  feedOf(feed);
  const [x, y, z] = feedPosition(setup);
  if (!antenna.subreflector && z - surfaceHeight(antenna, x, y) < LEAST_FEED_HEIGHT * antenna.focalLength)
    throw new InputError(`an offset of [${feed.offsetM?.join(', ')}] m puts the feed in or behind the surface`);
  const target = minus(firstBounce(antenna, 0, 0), focusOfFeed(antenna));
  if (inner(feedDirection(setup), target) <= 0)
    throw new InputError(
      `a tiltDeg of ${feed.tiltDeg} turns the feed away from the reflector. Leave it out, and the feed faces the reflector's centre`,
    );
  const rimDeg = rimAngle(setup) / DEGREE;
  const last = feed.type === 'table' ? (feed.pattern?.at(-1)?.thetaDeg ?? 0) : Infinity;
  if (last < rimDeg)
    throw new InputError(
      `the pattern ends at ${Number(last.toFixed(2))}°, but the rim is ${rimDeg.toFixed(1)}° from the feed's axis`,
    );
}

/** Refuses a subreflector that is too small for optics, or that has left its place. */
function checkSubreflector(setup: Setup): void {
  const { antenna, feed } = setup;
  const sub = antenna.subreflector;
  if (!sub) return;
  const width = rimWidth(antenna, sub, sub.litRadius);
  const wavelengths = width / wavelengthOf(setup);
  if (wavelengths < FEWEST_WAVELENGTHS)
    throw new InputError(
      `the subreflector is ${width.toPrecision(3)} m across, which is ${wavelengths.toPrecision(2)} wavelengths; expected at least ${FEWEST_WAVELENGTHS}`,
    );
  if (Math.hypot(...sub.shift) > MOST_ASTRAY * width)
    throw new InputError(
      `the subreflector is ${width.toPrecision(3)} m across, and is shifted by ${Math.hypot(...sub.shift).toPrecision(3)} m. Check the unit`,
    );
  if (Math.hypot(...sub.tilt) > MOST_ASTRAY)
    throw new InputError(
      `the subreflector is tilted by ${(Math.hypot(...sub.tilt) / DEGREE).toPrecision(3)}°, and so lights little of the dish. A tilt of its axis by design is axisTiltDeg`,
    );
  const target = minus(firstBounce(antenna, 0, 0), focusOfFeed(antenna));
  if (
    inner(minus(subreflectorSurface(antenna, sub)(0, 0), feedPosition(setup)), target) <
    LEAST_FEED_HEIGHT * inner(target, target)
  )
    throw new InputError(`an offset of [${feed.offsetM?.join(', ')}] m puts the feed in or behind the subreflector`);
  if (sub.byRays && sub.directRadiation)
    throw new InputError("a subreflector's own field is all diffraction, so directRadiation needs optics: physical");
}

/** What to do about a step that is `excess` times too long. */
function aliasingAdvice(grid: Grid, excess: number): string {
  if (excess > SLIP_OF_UNITS) return 'check that frequencyGHz is in GHz, the diameter in m and the window in degrees';
  if (!('halfWidthDeg' in grid) || typeof grid.points !== 'number' || typeof grid.halfWidthDeg !== 'number')
    return 'take more points, or narrow the window';
  const half = (grid.type === 'uv' ? Math.sin(grid.halfWidthDeg * DEGREE) : grid.halfWidthDeg * DEGREE) / excess;
  const narrower = ((ROOM_TO_ROUND * half) / DEGREE).toPrecision(3);
  return `take at least ${Math.ceil((grid.points - 1) * excess + 1)} points, or a halfWidthDeg of ${narrower}`;
}

function checkSteps(setup: Setup, grid: Grid): void {
  const coarsest = wavelengthOf(setup) / (2 * rimRadius(setup.antenna));
  const excess = Math.max(0, ...gridSteps(grid)) / coarsest;
  if (excess <= 1 + ROUNDING) return;
  const digits = Math.max(3, 2 - Math.floor(Math.log10(excess - 1)));
  const [most, found] = [coarsest, excess * coarsest].map((step) => (step / DEGREE).toPrecision(digits));
  throw new InputError(
    `too coarse, so the aperture aliases: expected a step of at most λ/D = ${most}°, found ${found}°; ${aliasingAdvice(grid, excess)}`,
  );
}

/** Refuses samples that lie within the dish's own depth, where there is no beam to speak of. */
export function checkRanges({ antenna, pivotZ }: Setup, { u, v, range }: Samples): void {
  const front = Math.max(antenna.focalLength, heightRange(antenna)[1], firstBounce(antenna, 0, 0)[2]);
  const close = range?.findIndex((r, i) => !(r > 0 && pivotZ + r * Math.sqrt(1 - u[i] ** 2 - v[i] ** 2) > front)) ?? -1;
  if (close >= 0) {
    throw new InputError(
      `a range of ${range?.[close]} m puts a sample inside the antenna: expected every sample in front of the feed and the rim, at z above ${front} m`,
    );
  }
}

/** The hidden errors that depend on the samples. What is wrong in one draw is wrong in all. */
function checkFaults(dish: Setup, samples: Samples, measurement: Measurement): void {
  const { deadRows, spikes, scan, actual } = measurement;
  if (deadRows) within('measurement.deadRows', () => deadRowsOf(measurement, deadRows, 0));
  if (spikes) within('measurement.spikes', () => spikedSamples(samples, spikes, 0));
  const taken = trueSamples(samples, { ...declaredSampling(measurement), scan, actual }, 0);
  within(actual?.rangeM ? 'measurement.actual.rangeM' : 'deformations', () => checkRanges(dish, taken));
}

function checkMeasurement(scenario: ReflectorScenario, setup: Setup, dish: Setup): void {
  const { measurement = {} } = scenario;
  const { grid, rangeM, rangeProfile } = measurement;
  if (rangeM && rangeProfile) throw new InputError('measurement: expected rangeM or rangeProfile, found both');
  rangeProfile?.forEach(([theta, range], i) => {
    if (range > 0 && (i === 0 || theta > rangeProfile[i - 1][0])) return;
    throw new InputError(`measurement.rangeProfile[${i}]: expected θ to rise from row to row, and a range above 0`);
  });
  if (!grid) return;
  const samples = plannedSamples(scenario);
  within('measurement.grid', () => checkSteps(setup, grid));
  within(rangeM ? 'measurement.rangeM' : 'measurement', () => checkRanges(setup, samples));
  checkFaults(dish, samples, measurement);
}

function checkSize(setup: Setup): void {
  const wavelengths = setup.antenna.diameter / wavelengthOf(setup);
  if (wavelengths >= FEWEST_WAVELENGTHS) return;
  throw new InputError(
    `the dish is ${wavelengths.toPrecision(2)} wavelengths across; expected at least ${FEWEST_WAVELENGTHS}`,
  );
}

function checkObserving({ fluxJy, transmitter }: Observing, { rangeM, rangeProfile }: Measurement = {}): void {
  const isNear = rangeM ?? rangeProfile;
  if (!fluxJy === !transmitter) throw new InputError('expected either fluxJy or transmitter');
  if (isNear && fluxJy)
    throw new InputError('fluxJy is for a source in the far field, but the measurement has a range: give transmitter');
  if (isNear && transmitter?.distanceKm)
    throw new InputError("transmitter: the measurement's range is the distance, so leave out distanceKm");
  if (!isNear && transmitter && !transmitter.distanceKm)
    throw new InputError('transmitter: distanceKm is needed in the far field');
}

export function checkReflector(scenario: ReflectorScenario): void {
  const setup = setupOf(scenario);
  within('frequencyGHz', () => checkSize(setup));
  within('feed', () => checkFeed(setup));
  within('antenna', () => checkSubreflector(setup));
  const dish = trueDish(setup, scenario, 0);
  within(dish.wavenumber === setup.wavenumber ? 'deformations' : 'measurement.actual.frequencyGHz', () =>
    checkSize(dish),
  );
  within('deformations', () => checkFeed(dish));
  within('deformations', () => checkSubreflector(dish));
  checkMeasurement(scenario, setup, dish);
  checkPowerMeasurement(scenario, setup);
  if (scenario.observing) within('observing', () => checkObserving(scenario.observing!, scenario.measurement));
  methodsOf(scenario).forEach((spec, i) => checkRecipe(setup.antenna, spec, `reconstruct[${i}]`));
  checkRecipe(setup.antenna, scenario.external ?? {}, 'external');
}
