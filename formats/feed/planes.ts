// Any pattern as its E and H planes. A feed that is the same all round its axis radiates E(θ)·(p·ρ̂) along θ̂ and
// H(θ)·(p·φ̂) along φ̂, where p is its field on the axis. The two are fitted round each circle of θ.
import { InputError } from '../../model/input-error.js';
import type { PatternRow } from '../../model/scenario.generated.js';
import { DEGREE, toDb, twoDigits } from '../../model/units.js';
import { positiveAngle, TURN, wrapAngle } from '../../numerics/basics/angles.js';
import { dot, extent, largestMagnitude, linspace } from '../../numerics/basics/arrays.js';
import type { Complex } from '../../numerics/basics/complex.js';
import { groupsOf } from '../../numerics/basics/groups.js';
import { localSurface } from '../../numerics/interpolation/local-surface.js';
import { dotsWith, gramMatrix } from '../../numerics/linear-algebra/gram.js';
import { normalSolver } from '../../numerics/linear-algebra/normal-solver.js';
import { median } from '../../numerics/statistics/moments.js';
import type { FieldFile } from '../field/format.js';

/** The Ludwig-3 field along x and y at one direction. A component that the file lacks is absent. */
interface Reading {
  theta: number;
  phi: number;
  field: (Complex | undefined)[];
}

/** Angles are the same within this, in radians. */
const SAME = 1e-6;
/** A feed may be this much weaker on its axis than at its peak, in dB. */
const WEAKEST_AXIS = -20;
/** A file is taken to have circles of θ if these hold this many samples on average, or if it has no more φ than the second. */
const CIRCLES = { samples: 8, cuts: 16 };
const RESAMPLED = { circles: 90, azimuths: 16 };
/** A departure from the two planes is reported above this, in dB of the peak. */
const NOTABLE_DB = -30;
/** This weight ties the two planes together where the samples tell only one. */
const TIE = 1e-6;
const FLOOR_DB = -200;

const product = (a: Complex, b: Complex): Complex => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });
const sizeOf = (field: Reading['field']): number =>
  Math.hypot(...field.flatMap((part) => (part ? [part.re, part.im] : [])));

function readingsOf({ field: { samples, co, cross }, angles, axis = 'x' }: FieldFile): Reading[] {
  return Array.from(co.re, (_, i): Reading => {
    const theta = angles?.theta[i] ?? Math.asin(Math.hypot(samples.u[i], samples.v[i]));
    const phi = angles?.phi[i] ?? Math.atan2(samples.v[i], samples.u[i]);
    const field = [co, cross].map((values) => values && { re: values.re[i], im: values.im[i] });
    const turned = wrapAngle(theta);
    return {
      theta: Math.abs(turned),
      phi: turned < 0 ? phi + Math.PI : phi,
      field: axis === 'x' ? field : field.reverse(),
    };
  }).filter(({ theta, phi, field }) => Number.isFinite(theta + phi + sizeOf(field)));
}

/** A raster has no circles, so it is interpolated on those that fit within it. */
function onCircles(readings: Reading[]): Reading[] {
  const [u, v] = [Math.cos, Math.sin].map((along) =>
    Float64Array.from(readings, ({ theta, phi }) => Math.sin(theta) * along(phi)),
  );
  const reach = Math.min(...[u, v].flatMap((values) => extent(values).map((end, i) => (i ? end : -end))));
  if (!(reach > 0)) throw new InputError("the pattern does not surround the feed's axis");
  const surfaces = readings[0].field.map(
    (known, axis) =>
      known &&
      (['re', 'im'] as const).map((part) =>
        localSurface(
          u,
          v,
          Float64Array.from(readings, ({ field }) => field[axis]![part]),
        ),
      ),
  );
  return [...linspace(0, Math.asin(reach), RESAMPLED.circles + 1)].flatMap((theta) =>
    Array.from({ length: RESAMPLED.azimuths }, (_, i) => {
      const phi = (TURN * i) / RESAMPLED.azimuths;
      const at = [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi)] as const;
      return { theta, phi, field: surfaces.map((parts) => parts && { re: parts[0](...at), im: parts[1](...at) }) };
    }),
  );
}

function circlesOf(readings: Reading[]): Reading[][] {
  const byTheta = (some: Reading[]): Reading[][] =>
    groupsOf(some, ({ theta }) => Math.round(theta / SAME)).sort(([a], [b]) => a.theta - b.theta);
  const circles = byTheta(readings);
  const cuts = new Set(readings.map(({ phi }) => Math.round(positiveAngle(phi + SAME) / SAME / 10))).size;
  const isRound = median(circles.map(({ length }) => length)) > CIRCLES.samples || cuts <= CIRCLES.cuts;
  return isRound ? circles : byTheta(onCircles(readings.filter(({ theta }) => theta < Math.PI / 2)));
}

/** The two planes at one θ, the largest error that they leave, and whether the samples told them apart. */
function fitCircle(circle: Reading[], p: Complex[]): { planes: Complex[]; left: number; isTold: boolean } {
  const rows = circle.flatMap(({ phi, field }) => {
    const units = [
      [Math.cos(phi), Math.sin(phi)],
      [-Math.sin(phi), Math.cos(phi)],
    ];
    return field.flatMap((value, axis) => {
      const [e, h] = units.map((unit) => ({
        re: unit[axis] * (unit[0] * p[0].re + unit[1] * p[1].re),
        im: unit[axis] * (unit[0] * p[0].im + unit[1] * p[1].im),
      }));
      // The unknowns are the real and imaginary parts of E, and then those of H.
      return value
        ? [
            { row: [e.re, -e.im, h.re, -h.im], value: value.re },
            { row: [e.im, e.re, h.im, h.re], value: value.im },
          ]
        : [];
    });
  });
  const tie = Math.sqrt(TIE) * sizeOf(p);
  const all = [...rows, { row: [tie, 0, -tie, 0], value: 0 }, { row: [0, tie, 0, -tie], value: 0 }];
  const columns = [0, 1, 2, 3].map((i) => Float64Array.from(all, ({ row }) => row[i]));
  const found = normalSolver(gramMatrix(columns))(
    dotsWith(
      columns,
      Float64Array.from(all, ({ value }) => value),
    ),
  );
  return {
    planes: [0, 2].map((at) => ({ re: found[at], im: found[at + 1] })),
    left: largestMagnitude(rows.map(({ row, value }) => dot(row, found) - value)),
    isTold: [0, 2].every((i) => largestMagnitude(columns[i]) + largestMagnitude(columns[i + 1]) > 0.1 * sizeOf(p)),
  };
}

export function planesOf(file: FieldFile): { pattern: PatternRow[]; warnings: string[] } {
  const readings = readingsOf(file);
  if (readings.length < 3)
    throw new InputError(`found ${readings.length} samples, but a feed's pattern needs at least 3 angles`);
  const circles = circlesOf(readings);
  const [[onAxis]] = circles;
  if (onAxis.theta > SAME)
    throw new InputError(
      `the pattern starts at θ = ${twoDigits(onAxis.theta / DEGREE)}°, but must include the feed's axis`,
    );
  const peak = extent(readings.map(({ field }) => sizeOf(field)))[1];
  const level = toDb(sizeOf(onAxis.field) / peak);
  if (!(level > WEAKEST_AXIS))
    throw new InputError(
      `on its axis the pattern is ${Number.isFinite(level) ? `${(-level).toFixed(0)} dB under its peak` : 'zero'}, but a feed must radiate toward θ = 0: turn it in the program that made it`,
    );
  const fits = circles.map((circle) =>
    fitCircle(
      circle,
      onAxis.field.map((part) => part ?? { re: 0, im: 0 }),
    ),
  );
  const pattern = fits.map(({ planes }, i): PatternRow => {
    const [[eDb, ePhaseDeg], [hDb, hPhaseDeg]] = planes.map(({ re, im }) => [
      Math.max(FLOOR_DB, toDb(Math.hypot(re, im))),
      Math.atan2(im, re) / DEGREE,
    ]);
    return { thetaDeg: i === 0 ? 0 : Math.min(180, circles[i][0].theta / DEGREE), eDb, ePhaseDeg, hDb, hPhaseDeg };
  });
  const departure = toDb(extent(fits.map(({ left }) => left))[1] / peak);
  const [x, y] = onAxis.field;
  const isElliptical = x && y && Math.abs(product(x, { re: y.re, im: -y.im }).im) > 0.1 * sizeOf(onAxis.field) ** 2;
  const warnings = [
    departure > NOTABLE_DB &&
      `a feed is modelled by its E and H planes, and this pattern departs from that by up to ${departure.toFixed(0)} dB of its peak; that part of the pattern is not simulated`,
    !fits.slice(1).some(({ isTold }) => isTold) &&
      'the pattern has one plane only, and the other is taken to be the same',
    isElliptical &&
      "the pattern is not linearly polarised. Its E and H planes are used with the scenario's linear polarization",
  ];
  return { pattern, warnings: warnings.filter((warning) => typeof warning === 'string') };
}
