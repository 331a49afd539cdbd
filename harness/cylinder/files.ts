import { columnsOfRows, tableHeading, writeCsv } from '../../formats/csv.js';
import { writeCylinderScan } from '../../formats/cylinder-scan.js';
import { cylindricalPart, seenInFarField, type WaveExpansion } from '../../model/cylinder.js';
import { DEGREE } from '../../model/units.js';
import { tabulate } from '../../numerics/basics/arrays.js';
import { lowestOrder } from '../../numerics/special-functions/vector-waves.js';
import type { OutputFiles } from '../../platform/files.js';
import type { ScanAnalysis } from '../../reconstruct/cylinder/analysis.js';
import { relativeBounds } from '../../reconstruct/cylinder/bound.js';
import { fieldOnRings } from '../../reconstruct/cylinder/field.js';
import type { PolarMap } from '../../reconstruct/cylinder/imaging.js';
import { outsidePoint } from '../../reconstruct/cylinder/request.js';
import type { CylinderDetail } from './outcome.js';

type Table = Record<string, ArrayLike<number>>;

function farFieldTable({ request, sphere: { thetas, azimuths }, farField, sigmas, trusted }: ScanAnalysis): Table {
  const unknown = new Float64Array(farField.theta.re.length).fill(NaN);
  const [theta, phi] = (['theta', 'phi'] as const).map((part) =>
    seenInFarField(request.setup.grid).includes(part) ? farField[part] : { re: unknown, im: unknown },
  );
  const byRow = (valueAt: (row: number) => number): Float64Array =>
    tabulate(theta.re.length, (i) => valueAt(Math.floor(i / azimuths)));
  return {
    theta_deg: byRow((row) => thetas[row] / DEGREE),
    phi_deg: tabulate(theta.re.length, (i) => (360 * (i % azimuths)) / azimuths),
    etheta_re: theta.re,
    etheta_im: theta.im,
    ephi_re: phi.re,
    ephi_im: phi.im,
    sigma: byRow((row) => Number(sigmas[row].toPrecision(4))),
    trusted: byRow((row) => (trusted && thetas[row] >= trusted[0] && thetas[row] <= trusted[1] ? 1 : 0)),
  };
}

function coefficientsTable({ order, coefficients }: WaveExpansion): Table {
  return columnsOfRows(
    coefficients.flatMap(({ re, im }, i) =>
      Array.from(re, (_, j) => ({
        tau: (j % 2) + 1,
        m: i - order,
        l: lowestOrder(i - order) + (j >> 1),
        re: re[j],
        im: im[j],
      })),
    ),
  );
}

function nearBoundTable({ thetas, radii, values }: PolarMap): Table {
  return {
    r_m: values.map((_, i) => radii[i % radii.length]),
    theta_deg: values.map((_, i) => thetas[Math.floor(i / radii.length)] / DEGREE),
    sigma: values,
  };
}

function nearFieldTable({ request, information, fit }: ScanAnalysis, points: number[][]): Table {
  const places = points.map((point) => outsidePoint(request.setup, point));
  const bounds = relativeBounds(information, places);
  const rows = places.map(({ r, theta, phi }, i) => {
    const field = fieldOnRings(fit.expansion, [theta], [r], 1, phi);
    const [out, round, up] = (['rho', 'phi', 'z'] as const).map((component) =>
      cylindricalPart(field, component, theta),
    );
    const [cosine, sine] = [Math.cos(phi), Math.sin(phi)];
    return {
      x_m: points[i][0],
      y_m: points[i][1],
      z_m: points[i][2],
      ex_re: cosine * out.re[0] - sine * round.re[0],
      ex_im: cosine * out.im[0] - sine * round.im[0],
      ey_re: sine * out.re[0] + cosine * round.re[0],
      ey_im: sine * out.im[0] + cosine * round.im[0],
      ez_re: up.re[0],
      ez_im: up.im[0],
      sigma: fit.noise * Math.sqrt(bounds[i][fit.expansion.order]),
    };
  });
  return columnsOfRows(rows);
}

export function cylinderFiles({ simulated, points, methods }: CylinderDetail): OutputFiles {
  const files: OutputFiles = simulated ? { 'scan.csv': writeCylinderScan(simulated, [tableHeading('scan')]) } : {};
  for (const { label, analysis, imaging } of methods) {
    const add = (name: string, table: Table): void => {
      files[`${methods.length > 1 ? `${label}/` : ''}${name}.csv`] = writeCsv(table, [tableHeading(name)]);
    };
    add('far-field', farFieldTable(analysis));
    add('coefficients', coefficientsTable(analysis.fit.expansion));
    add('near-bound', nearBoundTable(imaging.nearSigma));
    if (points.length > 0) add('near-field', nearFieldTable(analysis, points));
  }
  return files;
}
