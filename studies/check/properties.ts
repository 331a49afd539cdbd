// Each property is a family of scenarios that carry their own expectations. So a case that fails can be saved, and
// `holodish run` fails on it too.
import fc from 'fast-check';
import { plannedSamples, setupOf } from '../../harness/reflector/setup.js';
import { panelCount } from '../../model/panels.js';
import { antennaOf } from '../../model/presets.js';
import { narrowestWidth } from '../../model/samples.js';
import type { Expectation, ReflectorScenario } from '../../model/scenario.generated.js';
import { wavelengthOf } from '../../model/setup.js';
import { toDb } from '../../model/units.js';
import type { ReflectorMetric } from '../../scoring/reflector/metrics.js';
import { tidy } from './any-grid.js';
import { anyBetween, anyScenario, type CaseOptions, type FaultOptions } from './arbitraries.js';
import type { Claim } from './claims.js';

export type PropertyName = 'panelMeans' | 'linearity' | 'mirroring' | 'noise' | 'resolution' | 'coverage';

export interface Property {
  /** What holds, as a sentence. */
  statement: string;
  /** Without this claim, the property is skipped. */
  needs?: Claim;
  cases: (options: CaseOptions) => fc.Arbitrary<ReflectorScenario>;
}

/**
 * Errors are parts of the largest piston. A window's blur takes up to a tenth from a panel of four resolution cells, and
 * twice that where its neighbours have moved the other way.
 */
const LIMITS = {
  severalPanels: 0.25,
  onePanel: 0.15,
  linearity: 0.03,
  mirror: 0.05,
  mappedShare: 0.7,
  coverage: 0.8,
  errorOverSigma: 0.33,
};
/** Tenfold for a linear method. One that filters by the noise grows less. */
const NOISE_GROWTH = { min: 5, max: 13 };
/** Pistons in wavelengths, small enough for their phasors to be straight. */
const SMALL: [number, number] = [0.005, 0.02];
/** Over the aperture, as a part of that at its centre, for a usual taper. */
const MEAN_AMPLITUDE = 0.6;
/** The coverage is taken over at least this many intervals. */
const FEWEST_INTERVALS = 100;

export function largestPistonMm({ deformations = [] }: ReflectorScenario): number {
  return Math.max(...deformations.map((fault) => Math.abs((fault.type === 'panel' && fault.pistonMm) || 0)));
}

const expecting = (
  scenario: ReflectorScenario,
  ...expect: (Expectation & { metric: ReflectorMetric })[]
): ReflectorScenario => ({
  ...scenario,
  // A solver cannot know the map's constant phase, so it may take that out.
  external: { fit: ['phase'] },
  expect: [...expect, { metric: 'mappedShare', min: LIMITS.mappedShare }],
});

/** Adds the noise that puts about `radians` of error on each resolution cell of an evenly lit dish. */
function withNoise(scenario: ReflectorScenario, radians: number, seed: number): ReflectorScenario {
  const { u, v, range } = plannedSamples(scenario);
  const setup = setupOf(scenario);
  const { diameter } = setup.antenna;
  const cells = (narrowestWidth({ u, v }) * diameter) / wavelengthOf(setup);
  // The peak is the light of the whole aperture in the far field, and by stationary phase that of an area λR at a range R.
  const litArea = (MEAN_AMPLITUDE * Math.PI * diameter ** 2) / 4;
  const spread = Math.max(1, litArea / (wavelengthOf(setup) * (range?.[0] ?? Infinity)));
  const snrDb = Math.round(toDb(cells ** 2 / (Math.sqrt(2 * u.length) * radians * spread)));
  return { ...scenario, measurement: { ...scenario.measurement, noise: { snrDb, seed } } };
}

/** At the edge of a subreflector's light the field is half what rays would give. */
const rimShare = ({ antenna }: ReflectorScenario): number => (antennaOf(antenna).subreflector ? 0.5 : 1);

const anyNoisy = (
  options: FaultOptions,
  [least, most]: [number, number],
  shareOf: typeof rimShare = () => 1,
): fc.Arbitrary<ReflectorScenario> =>
  fc
    .tuple(anyScenario(options), anyBetween(least, most, 4), fc.noShrink(fc.nat(9999)))
    .map(([one, radians, seed]) => withNoise(one, shareOf(one) * radians, seed));

export const PROPERTIES: Record<PropertyName, Property> = {
  panelMeans: {
    statement: 'Every panel’s mean is right, with several panels displaced by up to 0.15 λ',
    cases: (options) =>
      anyScenario(options).map((one) =>
        expecting(one, { metric: 'worstPanelErrorMm', max: tidy(LIMITS.severalPanels * largestPistonMm(one)) }),
      ),
  },
  linearity: {
    statement: 'Small displacements come back in proportion, up or down',
    cases: (options) =>
      anyScenario({ ...options, pistons: SMALL }).map((one) =>
        expecting(one, { metric: 'linearityError', max: LIMITS.linearity }),
      ),
  },
  mirroring: {
    statement: 'A mirrored dish gives the mirrored panel means',
    cases: (options) =>
      anyScenario({ ...options, pistons: [0.03, 0.1] }).map((one) =>
        expecting(one, { metric: 'mirrorError', max: LIMITS.mirror }),
      ),
  },
  noise: {
    statement: 'The noise on the map, which is RMS_U on a sound dish, grows about tenfold for each 20 dB',
    // The law is for noise that is small even on the dim rim. Beyond that, a phase is not linear in it.
    cases: (options) =>
      anyNoisy({ ...options, pistons: SMALL }, [0.008, 0.024], rimShare).map((one) => ({
        ...expecting(one, { metric: 'noiseGrowth', ...NOISE_GROWTH }),
        // A robust fit may take a small fault for the constant phase in one draw and not in the next, which is no noise.
        external: {},
      })),
  },
  resolution: {
    statement: 'One panel of four resolution cells or more keeps its height, and does not spill onto its neighbours',
    cases: (options) =>
      anyScenario({ ...options, pistons: [0.04, 0.08], mostFaults: 1 }).map((one) =>
        expecting(one, { metric: 'worstPanelErrorMm', max: tidy(LIMITS.onePanel * largestPistonMm(one)) }),
      ),
  },
  coverage: {
    statement: 'The 95 % intervals of the panel means hold the truth, and are not much longer than they need be',
    needs: 'error-bars',
    cases: (options) =>
      anyNoisy({ ...options, pistons: [0.002, 0.005] }, [0.08, 0.12]).map((one) => ({
        ...expecting(
          one,
          { metric: 'coverage', min: LIMITS.coverage },
          { metric: 'errorOverSigma', min: LIMITS.errorOverSigma },
        ),
        repeats: Math.ceil(FEWEST_INTERVALS / panelCount(antennaOf(one.antenna))),
      })),
  },
};

export const PROPERTY_NAMES = Object.keys(PROPERTIES) as PropertyName[];
