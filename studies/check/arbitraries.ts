// Antennas, measurements and faults for fast-check. Every size is drawn relative to the others, so that each case can be
// measured: its window resolves its panels, and its feed lights them.
import fc from 'fast-check';
import { rimAngle } from '../../model/optics/feed-place.js';
import { listPanels } from '../../model/panels.js';
import { antennaOf } from '../../model/presets.js';
import type { AntennaDescription, Deformation, FeedSpec, ReflectorScenario } from '../../model/scenario.generated.js';
import { DEGREE, GHZ, MM, SPEED_OF_LIGHT, toDb } from '../../model/units.js';
import { sum } from '../../numerics/statistics/moments.js';
import { gridOf, SAMPLINGS, tidy } from './any-grid.js';
import type { Claim } from './claims.js';
import { MOST_WAVELENGTHS_WITH_SUBREFLECTOR, OPTICS_KINDS, withOptics } from './optics-case.js';

export interface CaseOptions {
  /** With `range`, some cases are at finite range, with `samplings` on other grids than a uv raster, and with `optics`
   * offset or with a subreflector. Default: none of these. */
  claims?: readonly Claim[];
}

/** One of a few even steps, which keeps shrinking short. It shrinks toward `simplest`. */
export function anyBetween(simplest: number, farthest: number, steps: number = 24): fc.Arbitrary<number> {
  return fc.integer({ min: 0, max: steps }).map((step) => tidy(simplest + ((farthest - simplest) * step) / steps));
}

/** No panel is narrower than this many resolution cells, and no dish. */
const FEWEST_CELLS = { panel: 4, dish: 16 };

const anyRing = fc.record({
  share: anyBetween(1, 1.4, 4),
  crowding: anyBetween(0.5, 1, 5),
  offsetDeg: anyBetween(0, 48),
});

const anyChoices = fc.record({
  rings: fc.array(anyRing, { minLength: 1, maxLength: 3 }),
  hole: anyBetween(0.04, 0.12, 4),
  struts: fc.oneof(
    { withCrossShrink: true },
    fc.constant(undefined),
    fc.record({ count: fc.constantFrom(4, 3), width: anyBetween(0.005, 0.03, 5), angleDeg: anyBetween(0, 84) }),
  ),
  diameterM: fc.constantFrom(4, 2, 6, 12, 25, 64),
  wavelengths: fc.constantFrom(400, 200, 300, 600, 1000, 2000, 4000),
  focalRatio: fc.constantFrom(0.4, 0.3, 0.32, 0.35, 0.45, 0.5, 0.6, 0.8),
  feedType: fc.constantFrom('gaussian', 'dipole', 'cosine', 'table'),
  taperDb: anyBetween(-4, -14, 10),
  polarization: fc.constantFrom('x', 'y'),
  moreCells: anyBetween(0, 6, 6),
  fineness: anyBetween(0.9, 0.7, 4),
  elevationDeg: anyBetween(0, 70, 7),
  pivot: anyBetween(0, 1, 4),
  magnification: anyBetween(4, 10, 3),
});

type Choices = typeof anyChoices extends fc.Arbitrary<infer Values> ? Values : never;

function feedOfChoices({ feedType, taperDb, polarization }: Choices, antenna: AntennaDescription): FeedSpec {
  const rim = rimAngle({ antenna: antennaOf(antenna), feed: { type: 'dipole' } });
  const rimDeg = tidy(rim / DEGREE);
  if (feedType === 'dipole' && !antenna.subreflector) return { type: 'dipole', polarization };
  // GRASP's feed cannot be wider than a Huygens source, which is 4.6 dB down at the rim of the deepest dish.
  if (feedType === 'gaussian' || feedType === 'dipole')
    return { type: 'gaussian', taperDb: taperDb - 1, taperAngleDeg: rimDeg, polarization };
  if (feedType === 'cosine') return { type: 'cosine', exponent: tidy(taperDb / toDb(Math.cos(rim))), polarization };
  const pattern = [0, 0.3, 0.6, 0.9, 1.1].map((part) => ({
    thetaDeg: tidy(part * rimDeg),
    eDb: tidy(taperDb * part ** 2),
    hDb: tidy(0.8 * taperDb * part ** 2),
  }));
  return { type: 'table', pattern, polarization };
}

function antennaOfChoices({ rings, hole, struts, diameterM, focalRatio, moreCells }: Choices): {
  antenna: AntennaDescription;
  cells: number;
} {
  const shares = rings.map(({ share }) => share);
  const edges = [0, ...shares].map((_, i) => hole + ((0.5 - hole) * sum(shares.slice(0, i))) / sum(shares));
  const narrowest = Math.min(...rings.map((_, i) => edges[i + 1] - edges[i]));
  const cells = Math.max(FEWEST_CELLS.dish, FEWEST_CELLS.panel / narrowest) + moreCells;
  const antenna = {
    diameterM,
    focalLengthM: tidy(focalRatio * diameterM),
    rings: rings.map(({ crowding, offsetDeg }, i) => ({
      innerM: tidy(edges[i] * diameterM),
      outerM: tidy(edges[i + 1] * diameterM),
      panels: Math.max(4, Math.floor((crowding * Math.PI * (edges[i] + edges[i + 1]) * cells) / FEWEST_CELLS.panel)),
      ...(offsetDeg && { offsetDeg }),
    })),
    ...(struts && {
      struts: { count: struts.count, widthM: tidy(struts.width * diameterM), angleDeg: struts.angleDeg },
    }),
  };
  return { antenna, cells };
}

/** Perfect paneled dishes, each with a feed, a frequency and a map that resolves its panels. There is no noise. */
export function anyDish({ claims = [] }: CaseOptions = {}): fc.Arbitrary<ReflectorScenario> {
  const anySampling = fc.constantFrom(...SAMPLINGS.slice(0, claims.includes('samplings') ? undefined : 2));
  // The angle of the rim as the transmitter sees it, as a part of the window's half width. 0 is the far field.
  const anyNearness = claims.includes('range')
    ? fc.oneof({ withCrossShrink: true }, fc.constant(0), anyBetween(0.05, 0.35, 6))
    : fc.constant(0);
  const anyOptics = fc.constantFrom(...OPTICS_KINDS.slice(0, claims.includes('optics') ? undefined : 1));
  return fc.tuple(anyOptics, anySampling, anyNearness, anyChoices).map(([optics, sampling, nearness, choices]) => {
    const { diameterM, fineness, elevationDeg, pivot, magnification } = choices;
    const { antenna: centred, cells } = antennaOfChoices(choices);
    const antenna = withOptics(centred, optics, magnification);
    const wavelengths = Math.min(
      choices.wavelengths,
      antenna.subreflector ? MOST_WAVELENGTHS_WITH_SUBREFLECTOR : Infinity,
    );
    return {
      version: 1,
      antenna,
      frequencyGHz: tidy((wavelengths * SPEED_OF_LIGHT) / diameterM / GHZ),
      feed: feedOfChoices(choices, antenna),
      measurement: {
        grid: gridOf({ sampling, cells, beamwidth: 1 / wavelengths, fineness, elevationDeg }),
        ...(pivot && { pivotZM: tidy(pivot * antenna.focalLengthM!) }),
        ...(nearness && { rangeM: tidy((diameterM * wavelengths) / (cells * nearness)) }),
      },
    };
  });
}

export interface FaultOptions extends CaseOptions {
  /** The least and the greatest piston, in wavelengths. A step of 0.25 wraps. Default: 0.01 to 0.15. */
  pistons?: [least: number, greatest: number];
  /** The most panels that are displaced, if the dish has four times as many. Default: 4. */
  mostFaults?: number;
}

export function wavelengthMmOf({ frequencyGHz }: ReflectorScenario): number {
  return SPEED_OF_LIGHT / (frequencyGHz * GHZ) / MM;
}

/** The same dishes, each with one or more panels raised or lowered. */
export function anyScenario({
  claims,
  pistons = [0.01, 0.15],
  mostFaults = 4,
}: FaultOptions = {}): fc.Arbitrary<ReflectorScenario> {
  const anyFault = fc.record({
    place: anyBetween(0, 0.99, 99),
    size: anyBetween(...pistons),
    sign: fc.constantFrom(1, -1),
  });
  return fc
    .tuple(fc.array(anyFault, { minLength: 1, maxLength: mostFaults }), anyDish({ claims }))
    .map(([faults, dish]) => {
      const panels = listPanels(antennaOf(dish.antenna));
      const byPanel = new Map(
        faults
          .slice(0, Math.floor(panels.length / 4))
          .map((fault) => [panels[Math.floor(fault.place * panels.length)], fault]),
      );
      const deformations = [...byPanel].map(([{ ring, number }, { size, sign }]): Deformation => ({
        type: 'panel',
        ring,
        panel: number,
        pistonMm: tidy(sign * size * wavelengthMmOf(dish)),
      }));
      return { ...dish, deformations };
    });
}
