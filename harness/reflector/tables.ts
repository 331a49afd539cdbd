import { tableHeading, writeCsv } from '../../formats/csv.js';
import type { Antenna } from '../../model/antenna.js';
import { normalFactor } from '../../model/optics/paraboloid.js';
import { listPanels, panelCorners } from '../../model/panels.js';
import { type MapPoints, panelMeans } from '../../model/surface-map.js';
import { DEGREE, MILLIRADIAN, MM } from '../../model/units.js';
import { positiveAngle } from '../../numerics/basics/angles.js';
import { latticeNodes } from '../../numerics/interpolation/lattice.js';
import type { Aperture } from '../../reconstruct/4-aperture/picture.js';
import { DOUBTS } from '../../reconstruct/7-settings/flags.js';
import type { Estimates } from '../../reconstruct/7-settings/survey.js';
import type { MethodDetail } from './analyse.js';

const CORNER_NAMES = ['inner-start', 'inner-end', 'outer-end', 'outer-start'];
const FOUND = 'Displacements found, positive toward the sky: dz along z, dn along the normal.';
const ERRORS =
  'bias is what the blur of a map adds to a value. The truth is expected at the value less its bias, give or take sigma.';
const CORRECTIONS = 'Corrections: a positive value means raise (move toward the sky), a negative one lower.';

/** Lengths are written to the nanometre, which keeps the files short. */
const inUnit = (values: Float64Array, unit: number): Float64Array =>
  values.map((value) => Math.round((value / unit) * 1e6) / 1e6);

/** A table leaves the report behind, so it carries the warnings itself. */
function commentsOf(name: string, { warnings }: MethodDetail, ...notes: string[]): string[] {
  return [
    tableHeading(name),
    ...notes,
    ERRORS,
    ...warnings.map((warning) => `warning: ${warning.replace(/\s+/g, ' ')}`),
  ];
}

function alongNormal(antenna: Antenna, { reconstruction: { map } }: MethodDetail): Float64Array {
  return map.dz.map((dz, i) => dz * normalFactor(antenna, map.x[i], map.y[i]));
}

function apertureColumns(
  { amplitude, phase }: Aperture,
  { x, y }: Pick<MapPoints, 'x' | 'y'>,
): Record<string, Float64Array> {
  return {
    amplitude: inUnit(
      x.map((_, i) => amplitude(x[i], y[i])),
      1,
    ),
    phase_deg: inUnit(
      x.map((_, i) => phase(x[i], y[i])),
      DEGREE,
    ),
  };
}

/** The aperture everywhere, in shadows and off the dish too. */
export function apertureTable(aperture: Aperture): string {
  const { x, y } = latticeNodes(aperture.pixels);
  return writeCsv({ x_m: inUnit(x, 1), y_m: inUnit(y, 1), ...apertureColumns(aperture, { x, y }) }, [
    tableHeading('aperture'),
    'amplitude is 1 at the brightest lit point. phase_deg is against a perfect dish, wrapped, with no term removed.',
  ]);
}

export function surfaceTable(antenna: Antenna, method: MethodDetail, aperture?: Aperture): string {
  const { map } = method.reconstruction;
  const { points, flags } = method.survey;
  const doubts = flags.map((list) => list.filter((flag) => DOUBTS.includes(flag)).join('+'));
  const columns = {
    x_m: inUnit(map.x, 1),
    y_m: inUnit(map.y, 1),
    dz_mm: inUnit(map.dz, MM),
    area_m2: map.area.map((area) => Math.round(area * 1e12) / 1e12),
    dn_mm: inUnit(alongNormal(antenna, method), MM),
    sigma_mm: inUnit(points.sigma, MM),
    ...(map.resolution && { resolution_m: inUnit(map.resolution, 1) }),
    bias_mm: inUnit(points.bias, MM),
    ...(aperture && apertureColumns(aperture, map)),
    flag: Array.from(map.panel, (p) => doubts[p]),
  };
  return writeCsv(columns, commentsOf('surface', method, FOUND));
}

export function panelsTable(antenna: Antenna, method: MethodDetail): string {
  const { map, namedPanels } = method.reconstruction;
  const { means, planes, flags } = method.survey;
  const panels = listPanels(antenna);
  const part = (values: Float64Array, place: number, unit: number): Float64Array =>
    inUnit(
      values.filter((_, i) => i % 3 === place),
      unit,
    ).map((value, p) => (place && flags[p].includes('piston-only') ? NaN : value));
  const columns = {
    ring: panels.map(({ ring }) => ring),
    panel: panels.map(({ number }) => number),
    dz_mm: inUnit(means.value, MM),
    sigma_mm: inUnit(means.sigma, MM),
    dn_mm: inUnit(panelMeans(map, alongNormal(antenna, method), panels.length), MM),
    piston_mm: part(planes.value, 0, MM),
    piston_sigma_mm: part(planes.sigma, 0, MM),
    radial_tilt_mrad: part(planes.value, 1, MILLIRADIAN),
    radial_tilt_sigma_mrad: part(planes.sigma, 1, MILLIRADIAN),
    tangential_tilt_mrad: part(planes.value, 2, MILLIRADIAN),
    tangential_tilt_sigma_mrad: part(planes.sigma, 2, MILLIRADIAN),
    flag: flags.map((list) => list.join('+')),
    ...(map.resolution && { resolution_m: inUnit(panelMeans(map, map.resolution, panels.length), 1) }),
    ...(namedPanels && { named: panels.map((_, p) => Number(namedPanels.includes(p))) }),
    bias_mm: inUnit(means.bias, MM),
  };
  return writeCsv(columns, commentsOf('panels', method, FOUND));
}

function correctionColumns(
  antenna: Antenna,
  places: [rho: number, phi: number][],
  { value, sigma }: Estimates,
): Record<string, ArrayLike<number>> {
  return {
    rho_m: places.map(([rho]) => rho),
    phi_deg: inUnit(
      Float64Array.from(places, ([, phi]) => positiveAngle(phi + 1e-12)),
      DEGREE,
    ),
    raise_mm: inUnit(value, -MM),
    sigma_mm: inUnit(sigma, MM),
    raise_normal_mm: inUnit(
      value.map(
        (dz, i) =>
          dz * normalFactor(antenna, places[i][0] * Math.cos(places[i][1]), places[i][0] * Math.sin(places[i][1])),
      ),
      -MM,
    ),
  };
}

export function screwsTable(antenna: Antenna, method: MethodDetail): string {
  const { survey } = method;
  const panels = listPanels(antenna);
  const perCorner = <T>(valueOf: (panel: number, corner: number) => T): T[] =>
    panels.flatMap((_, p) => CORNER_NAMES.map((_, c) => valueOf(p, c)));
  const columns = {
    ring: perCorner((p) => panels[p].ring),
    panel: perCorner((p) => panels[p].number),
    corner: perCorner((_, c) => CORNER_NAMES[c]),
    ...correctionColumns(antenna, panels.flatMap(panelCorners), survey.corners),
    flag: perCorner((p) => survey.flags[p].join('+')),
    bias_mm: inUnit(survey.corners.bias, -MM),
  };
  return writeCsv(
    columns,
    commentsOf('screws', method, CORRECTIONS, 'For panels that each stand on four screws of their own.'),
  );
}

export function actuatorsTable(antenna: Antenna, method: MethodDetail): string {
  const { actuators, strokes, flags } = method.survey;
  const flagOf = (corners: number[], i: number): string => {
    const own = corners.flatMap((corner) => flags[corner >> 2]);
    const shared = own.map((flag) => (flag === 'unmeasured' ? 'partly-mapped' : flag));
    return Number.isNaN(strokes.value[i]) ? 'unmeasured' : [...new Set(shared)].join('+');
  };
  const columns = {
    edge: actuators.map(({ edge }) => edge),
    actuator: actuators.map(({ number }) => number),
    ...correctionColumns(
      antenna,
      actuators.map(({ rho, phi }) => [rho, phi]),
      strokes,
    ),
    flag: actuators.map(({ corners }, i) => flagOf(corners, i)),
    bias_mm: inUnit(strokes.bias, -MM),
  };
  return writeCsv(
    columns,
    commentsOf('actuators', method, CORRECTIONS, 'For panels that share an actuator where their corners meet.'),
  );
}
