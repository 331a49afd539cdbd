// Sizes the table of a subreflector's field from its bandwidth, fills it, and checks it. Too few nodes do not give a
// slightly worse field but a wrong one, so the check is against a sum over finer nodes, between the table's points.
import type { Subreflector } from '../../model/antenna.js';
import { pathGain } from '../../model/optics/alignment.js';
import { feedPosition } from '../../model/optics/feed-place.js';
import { primeFocus, rayLength, surfacePoint } from '../../model/optics/paraboloid.js';
import { subreflectorSurface } from '../../model/optics/subreflector.js';
import type { Setup } from '../../model/setup.js';
import { largestMagnitude, linspace, type Vector } from '../../numerics/basics/arrays.js';
import { createMemo } from '../../numerics/basics/memo.js';
import { inStage, reportStep } from '../../numerics/basics/stages.js';
import { lengthOf, minus, plus, times, unit } from '../../numerics/basics/vectors.js';
import { harmonicsUpTo, PARTS, ringSeriesOf, ringTerms, sumRing } from '../../numerics/fourier/ring-series.js';
import { chebyshevPoints, evenRowsOf, STENCIL, stepForTolerance } from '../../numerics/interpolation/chebyshev-rows.js';
import { ringReader, type RingReader } from '../../numerics/interpolation/ring-sheet.js';
import { degreeForOscillation } from '../../numerics/special-functions/gauss-legendre.js';
import { LEAST_DETAIL, type Pattern } from '../feeds/feed.js';
import type { Accuracy } from '../quadrature.js';
import {
  type Cone,
  coneAbout,
  type ConeTable,
  evenAzimuths,
  patternAt,
  patternOfTable,
  pointOnCone,
  ringValues,
} from './cone-table.js';
import { type NearField, nearFieldOf } from './near-field.js';
import { rayFieldOf } from './ray-field.js';
import { subreflectorCurrents } from './subreflector-currents.js';

/** A table costs little more for a finer tolerance, so all that are asked for share the first of these that meets them. */
const TOLERANCES = [4e-6, 4e-9];
/** Rays are traced by differences, which are good to about this. */
const RAY_TOLERANCE = 1e-5;
/** What a smooth bundle of rays may turn by, per radian, beside the phase of its misalignment. */
const RAY_DETAIL = 20;
const EFFORT = { rounds: 3, growth: 1.3 };
/** Harmonics that are each too weak to count can fail the check together, and a second round costs three times the first. */
const WEAK_HARMONICS = 0.05;
/** The check's nodes are this much denser, and its points this many. */
const CHECK = { margin: 1.1, points: 12 };
const SURVEY = { angles: 33, azimuths: 32, sources: 16 };
/** The field's change along a ray is its difference over this many radians of path. */
const SLOPE_PATH = 1e-2;
/** A rim's currents are so weak that its field may be this many times coarser. */
const RIM_SLACK = 100;
/** The table is filled in about this many steps, each of which reports its progress. */
const STEPS = 20;

/** How fast the tabulated field turns with the angle from the cone's axis, at even steps of that angle. */
function ratesOverCone(setup: Setup, sub: Subreflector, cone: Cone): Float64Array {
  const [surface, focus, gain] = [subreflectorSurface(setup.antenna, sub), primeFocus(setup.antenna), pathGain(setup)];
  const rim = evenAzimuths(SURVEY.sources).map((phi) =>
    surface(sub.litRadius * Math.cos(phi), sub.litRadius * Math.sin(phi)),
  );
  // The waves of the rim and of the middle bound all that the subreflector can send.
  const paths = sub.byRays
    ? [([x, y]: Vector): number => gain(x, y)]
    : [...rim, surface(0, 0)].map(
        (source) => (point: Vector) => lengthOf(minus(point, source)) - lengthOf(minus(point, focus)),
      );
  const nudge = 1e-4 * cone.half;
  return linspace(0, cone.half, SURVEY.angles).map((theta) => {
    const changes = evenAzimuths(4).flatMap((phi) =>
      paths.map((path) => path(pointOnCone(cone, theta + nudge, phi)) - path(pointOnCone(cone, theta, phi))),
    );
    return (setup.wavenumber * largestMagnitude(changes)) / nudge + (sub.byRays ? RAY_DETAIL : LEAST_DETAIL);
  });
}

export interface Tabulated {
  cone: Cone;
  /** `withSlope` also serves a displaced surface, and doubles the work. */
  tableOf(withSlope: boolean, progress?: Progress): ConeTable;
  rates: Float64Array;
  /** E along the circle of a radius about the aperture's centre. */
  electricOn(radius: number): Pattern;
  /** The worst error that the check found, as a part of the field's peak. */
  error: number;
}

export type Progress = (done: number, total: number) => void;

function rimPattern(cone: Cone, field: NearField, radius: number, least: number): Pattern {
  const { antenna } = cone;
  const circle = (count: number): Vector[] =>
    evenAzimuths(count).map((phi) => surfacePoint(antenna, radius * Math.cos(phi), radius * Math.sin(phi)));
  const { harmonics, terms } = ringSeriesOf((count) => patternAt(cone, field, 'electric', circle(count)), least);
  return (x, y, z, _nearness, into) => {
    const [across, up] = plus(primeFocus(antenna), times([x, y, z], rayLength(antenna, z)));
    sumRing(harmonics, terms, across / Math.hypot(across, up), up / Math.hypot(across, up), into);
  };
}

function tabulateOnce(
  setup: Setup,
  sub: Subreflector,
  { margin, tolerance }: Accuracy,
  progress?: Progress,
): Tabulated {
  const cone = coneAbout(setup);
  const fieldAt = (accuracy: Accuracy, widest: number = cone.half): NearField => {
    const targets = [
      pointOnCone(cone, 0, 0),
      ...evenAzimuths(SURVEY.azimuths).map((phi) => pointOnCone(cone, widest, phi)),
    ];
    return sub.byRays
      ? rayFieldOf(setup, sub)
      : nearFieldOf(subreflectorCurrents(setup, sub, targets, accuracy), setup.pivotZ);
  };
  const field = fieldAt({ margin, tolerance });
  const peak = largestMagnitude(
    patternAt(
      cone,
      field,
      'magnetic',
      [0.1, 0.3, 0.5, 0.7].map((part) => pointOnCone(cone, part * cone.half, 0)),
    ),
  );
  const least = (tolerance * peak) / margin ** 8;
  const found = [0.6, 1].flatMap(
    (part) => ringSeriesOf((count) => ringValues(cone, field, [part * cone.half], count)[0], least).harmonics,
  );
  const seen = Math.max(1, largestMagnitude(found));
  const highest = seen + Math.floor(WEAK_HARMONICS * seen);
  const harmonics = highest === 1 && !found.includes(0) ? [-1, 1] : harmonicsUpTo(highest);
  const rates = ratesOverCone(setup, sub, cone).map((rate) => margin * rate);
  // Chebyshev's points crowd toward the ends, so a fast swing there asks for fewer of them.
  const swing =
    cone.half *
    Math.max(...rates.map((rate, i) => (rate * Math.sqrt(i * (rates.length - 1 - i))) / (rates.length - 1)));
  const thetas = Array.from(chebyshevPoints(degreeForOscillation(swing, tolerance) + 4), (part) => part * cone.half);
  const steps = Math.max(4 * STENCIL, Math.ceil((Math.max(...rates) * cone.half) / stepForTolerance(tolerance / 4)));

  // The inner rings need half as many nodes, which repays a second set of them where the rings are long.
  const innerField = highest > 1 ? fieldAt({ margin, tolerance }, cone.half / 2) : field;

  function rowsAt(beyond: number, report?: Progress): Float64Array[] {
    const rows: Float64Array[] = [];
    while (rows.length < thetas.length) {
      const some = thetas.slice(rows.length, rows.length + Math.ceil(thetas.length / STEPS));
      const own = some.at(-1)! <= cone.half / 2 ? innerField : field;
      rows.push(...ringValues(cone, own, some, 2 * highest + 1, beyond).map((values) => ringTerms(values, harmonics)));
      reportStep('rings', rows.length, thetas.length);
      report?.(rows.length, thetas.length);
    }
    return rows;
  }
  const rows = rowsAt(0, progress);
  const readerOf = (known: Float64Array[], scale: number): RingReader =>
    ringReader(evenRowsOf(known, steps), harmonics, scale * least);
  const table: ConeTable = { harmonics, onSurface: readerOf(rows, 1) };
  let sloped: ConeTable | undefined;
  const slopeRows = (report?: Progress): Float64Array[] => {
    const beyond = SLOPE_PATH / setup.wavenumber;
    return rowsAt(beyond, report).map((row, ring) => row.map((value, i) => (value - rows[ring][i]) / beyond));
  };
  const rims = createMemo(4);
  return {
    cone,
    rates,
    tableOf: (withSlope, report) =>
      withSlope ? (sloped ??= { ...table, slope: readerOf(slopeRows(report), setup.wavenumber) }) : table,
    electricOn: (radius) => rims(radius, () => rimPattern(cone, field, radius, RIM_SLACK * least)),
    error: errorOf(cone, table, fieldAt({ margin: CHECK.margin * margin, tolerance: tolerance / 10 })) / peak,
  };
}

function errorOf(cone: Cone, table: ConeTable, finer: NearField): number {
  // A spiral, which ends near the rim, where the subreflector's nodes are hardest pressed.
  const points = Array.from({ length: CHECK.points }, (_, i) =>
    pointOnCone(cone, cone.half * Math.sqrt((i + 0.77) / CHECK.points), 2.4 * i),
  );
  const [exact, pattern, read] = [
    patternAt(cone, finer, 'magnetic', points),
    patternOfTable(cone, table),
    new Float64Array(PARTS),
  ];
  const errors = points.map((point, i) => {
    pattern(...unit(minus(point, primeFocus(cone.antenna))), 0, read);
    // Math.max keeps a NaN, which must fail the check.
    return Math.max(...read.map((value, part) => Math.abs(value - exact[PARTS * i + part])));
  });
  return Math.max(...errors);
}

/** A fit goes back and forth between the nominal antenna, the true one and its own latest guesses. */
const tables = createMemo(6);

/** It depends on neither the panels nor the samples, so one table serves every draw and every reference. */
export function tabulated(setup: Setup, sub: Subreflector, wanted: number, progress?: Progress): Tabulated {
  const { diameter, focalLength, apertureOffset, edgeDiffraction } = setup.antenna;
  const tolerance = sub.byRays ? RAY_TOLERANCE : (TOLERANCES.find((one) => one <= wanted) ?? TOLERANCES.at(-1)!);
  const feed = { ...setup.feed, offsetM: feedPosition(setup), directRadiation: undefined };
  const key = [diameter, focalLength, apertureOffset, edgeDiffraction, sub, feed, setup.wavenumber, tolerance];
  return tables(key, () => {
    for (let round = 0; ; round++) {
      const made = inStage("Tabulating the subreflector's field", () =>
        tabulateOnce({ ...setup, pivotZ: 0 }, sub, { margin: EFFORT.growth ** round, tolerance }, progress),
      );
      if (made.error <= tolerance || round === EFFORT.rounds - 1) return made;
    }
  });
}
