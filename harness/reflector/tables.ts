import { tableHeading, writeCsv } from '../../formats/csv.js';
import type { Antenna } from '../../model/antenna.js';
import { normalFactor } from '../../model/optics/paraboloid.js';
import { listPanels, panelLabel } from '../../model/panels.js';
import { type MapPoints, panelMeans } from '../../model/surface-map.js';
import { DEGREE, MILLIRADIAN, MM } from '../../model/units.js';
import { latticeNodes } from '../../numerics/interpolation/lattice.js';
import { sum } from '../../numerics/statistics/moments.js';
import type { Aperture } from '../../reconstruct/4-aperture/picture.js';
import { DOUBTS } from '../../reconstruct/7-settings/flags.js';
import { zernikeFit, zernikeOrders } from '../../reconstruct/7-settings/zernike-fit.js';
import type { MethodDetail } from './analyse.js';

const FOUND = 'Displacements found, positive toward the sky: dz along z, dn along the normal.';
const ERRORS =
  'bias is what the blur of a map adds to a value. The truth is expected at the value less its bias, give or take sigma.';

/** Lengths are written to the nanometre, which keeps the files short. */
export const inUnit = (values: Float64Array, unit: number): Float64Array =>
  values.map((value) => Math.round((value / unit) * 1e6) / 1e6);

/** A table leaves the report behind, so it carries the warnings itself. */
export function commentsOf(name: string, { warnings }: MethodDetail, ...notes: string[]): string[] {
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
  const { means, planes, bends, flags } = method.survey;
  const panels = listPanels(antenna);
  const part = (values: Float64Array, place: number, unit: number): Float64Array =>
    inUnit(
      values.filter((_, i) => i % 3 === place),
      unit,
    ).map((value, p) => (place && flags[p].includes('piston-only') ? NaN : value));
  const bendColumns = (bends.value.length > 0 ? ['twist', 'bulge'] : []).flatMap((bend, place) =>
    Object.entries({ mm: bends.value, sigma_mm: bends.sigma }).map(([ending, values]): [string, Float64Array] => [
      `${bend}_${ending}`,
      inUnit(
        values.filter((_, i) => i % 2 === place),
        MM,
      ),
    ]),
  );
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
    name: panels.map(panelLabel),
    ...Object.fromEntries(bendColumns),
  };
  return writeCsv(columns, commentsOf('panels', method, FOUND));
}

export function zernikeTable(method: MethodDetail): string {
  const { value, sigma, bias } = method.survey.zernikes;
  const orders = zernikeOrders(method.reconstruction.zernikeOrder);
  const columns = {
    n: orders.map(([n]) => n),
    m: orders.map(([, m]) => m),
    dz_mm: inUnit(value.slice(0, orders.length), MM),
    sigma_mm: inUnit(sigma.slice(0, orders.length), MM),
    bias_mm: inUnit(bias.slice(0, orders.length), MM),
    after_setting_mm: inUnit(value.slice(orders.length), MM),
    after_setting_sigma_mm: inUnit(sigma.slice(orders.length), MM),
  };
  return writeCsv(
    columns,
    commentsOf(
      'zernike terms',
      method,
      'Each term is 1 at the rim, and goes as cos mφ, or as sin |m|φ where m is negative.',
    ),
  );
}

/** The covariance of the terms of a map that is made of them, in the order of zernike.csv. */
function covarianceTable(method: MethodDetail): string {
  const { map, zernikeOrder, errorModes, surfaceErrors } = method.reconstruction;
  const [orders, fit] = [zernikeOrders(zernikeOrder), zernikeFit(method.observation.setup.antenna, map, zernikeOrder)];
  const modes = [...errorModes(), ...(surfaceErrors?.(method.survey.means.sigma).modes ?? [])].map(({ dz }) => fit(dz));
  const pairs = orders.flatMap((_, a) => orders.map((__, b) => [a, b]));
  const columns = {
    n1: pairs.map(([a]) => orders[a][0]),
    m1: pairs.map(([a]) => orders[a][1]),
    n2: pairs.map(([, b]) => orders[b][0]),
    m2: pairs.map(([, b]) => orders[b][1]),
    covariance_mm2: pairs.map(([a, b]) => sum(modes.map((mode) => mode[a] * mode[b])) / MM ** 2),
  };
  return writeCsv(columns, commentsOf('zernike covariance', method));
}

/** The terms and their covariance, from a method that fits them. */
export function coefficientFiles(method: MethodDetail): Record<string, string> {
  return method.reconstruction.zernikeOrder
    ? { 'zernike.csv': zernikeTable(method), 'covariance.csv': covarianceTable(method) }
    : {};
}
