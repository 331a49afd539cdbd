import { InputError } from '../../../model/input-error.js';
import type { BackusGilbertMethod } from '../../../model/scenario.generated.js';
import { wavelengthOf } from '../../../model/setup.js';
import { panelMeans } from '../../../model/surface-map.js';
import { pick } from '../../../numerics/basics/arrays.js';
import { axisValue } from '../../../numerics/interpolation/lattice.js';
import { mean } from '../../../numerics/statistics/moments.js';
import type { Observation } from '../../1-observation/observation.js';
import { rasterOf } from '../../3-resampling/raster.js';
import { imagingPlan } from '../imaging/plan.js';
import type { Method, Reconstruction } from '../method.js';
import { DEFAULT_BANDWIDTH_FACTOR, DEFAULT_KNEE, expansionOf } from '../svd/expansion.js';
import type { Footprint } from './footprint.js';
import { kernelSolver } from './kernel.js';
import { levelTest } from './level-panels.js';
import { footprintFinder } from './mean-footprint.js';
import { probeImager, probesOf } from './probes.js';
import { type Average, averagesOf, placesIn, reductionOf } from './reduction.js';
import { targetsOf } from './targets.js';
import { warningsOf } from './warnings.js';

/** The radius of the smallest lobe, in units of the resolution: the first null of a circular window's own image. */
const AIRY_RADIUS = 1.22;
/** The window must reach this many steps from the axis on every side, to hold more than one circle of samples. */
const FEWEST_STEPS = 2;
/** Unlike the papers' svd, this keeps a harmonic's last mode: each one can only make a kernel more compact. */
const TRUNCATION = { bandwidthFactor: DEFAULT_BANDWIDTH_FACTOR, knee: DEFAULT_KNEE, fewestValues: 1 };

/** sin θ of the widest whole circle. A kernel is only what it claims to be if its circles were measured all round. */
function inscribedSine(observation: Observation): number {
  const { x, y } = rasterOf(observation);
  const sine = Math.min(...[x, y].flatMap((axis) => [-axis.first, axisValue(axis, axis.count - 1)]));
  if (sine < FEWEST_STEPS * Math.max(x.step, y.step))
    throw new InputError('the window does not surround the axis; panel-fit takes any sampling');
  return sine;
}

/** The whole map's result, with all that lies on its points taken to the targets. */
function atTargets(whole: Reconstruction, averages: Average[], footprints: Footprint[]): Reconstruction {
  const { points, places, owners, reduce } = reductionOf(averages, whole.map);
  const widths = footprints.map(({ width }) => width);
  return {
    ...whole,
    drawnFrom: averages.some(({ target }) => target.area) ? undefined : 'pistons',
    map: { ...points, dz: reduce(whole.map.dz), resolution: pick(widths, owners) },
    metrics: {
      ...whole.metrics,
      mapPoints: owners.length,
      resolutionM: mean(widths),
      targetShare: mean(footprints.map(({ share }) => share)),
    },
    wholeMap: whole.map,
    *errorModes(noise) {
      for (const mode of whole.errorModes(noise)) yield { ...mode, dz: reduce(mode.dz) };
    },
    surfaceErrors(panelNoise) {
      const { modes, blur } = whole.surfaceErrors!(panelNoise);
      // A kernel weighs the middle of its panel, and so misses its mean by whatever bend the level test let pass.
      const unexplained = whole.map.dz.map((dz, i) => dz - (blur ? blur.share * blur.seen[i] : 0));
      const [byKernel, byArea] = [
        panelMeans(points, reduce(unexplained), panelNoise.length),
        panelMeans(whole.map, unexplained, panelNoise.length),
      ];
      const excess = mean(
        byKernel.map((value, p) => (value - byArea[p]) ** 2 - panelNoise[p] ** 2).filter(Number.isFinite),
      );
      const bend = points.x.map((_, i) =>
        averages[owners[i]].kernel && !averages[owners[i]].target.area ? Math.sqrt(Math.max(0, excess)) || 0 : 0,
      );
      return {
        modes: [...modes.map((mode) => ({ ...mode, dz: reduce(mode.dz) })), { dz: bend, terms: {} }],
        blur: blur && { ...blur, sharp: pick(blur.sharp, places), seen: reduce(blur.seen) },
      };
    },
  };
}

export const prepareBackusGilbert: Method<BackusGilbertMethod> = (observation, options, fit) => {
  const { setup } = observation;
  const { tradeOff = 0 } = options;
  const sine = inscribedSine(observation);
  const expansion = expansionOf(observation, Math.asin(sine), TRUNCATION);
  const grid = expansion.grid.points;
  const resolution = wavelengthOf(setup) / (2 * sine);
  const targets = targetsOf(setup.antenna, options, grid, AIRY_RADIUS * resolution);
  const probes = probesOf(targets, grid.x.length, kernelSolver(setup, expansion, { resolution, tradeOff }));
  const imager = probeImager(expansion, probes, resolution);
  const plan = imagingPlan(observation, imager, fit);
  const pointProbes = probes.filter(({ target }) => target.area);
  const hasLevelPanels = levelTest(observation, imager);
  const footprintsOf = footprintFinder(setup, expansion);
  return {
    invert(measured) {
      const whole = plan.invert(measured);
      const places = placesIn(whole.map, imager.points);
      const dz = Float64Array.from(places, (place) => (place < 0 ? NaN : whole.map.dz[place]));
      const isLevel = pointProbes.length < probes.length && hasLevelPanels(dz, measured);
      const averages = averagesOf(targets, isLevel ? probes : pointProbes, places, whole.map);
      if (averages.length === 0) throw new InputError('every target lies in a shadow or is masked: choose others');
      const warnings = [...whole.warnings, ...warningsOf(targets, averages, tradeOff)];
      return atTargets({ ...whole, warnings }, averages, footprintsOf(averages));
    },
  };
};
