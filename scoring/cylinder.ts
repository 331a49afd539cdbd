import { magnitudes, peakField, ringPeaks, seenInFarField, type SphereGrid } from '../model/cylinder.js';
import { definedOnly, type Metrics } from '../model/metrics.js';
import { DEGREE, toDb } from '../model/units.js';
import { dot, extent, pick } from '../numerics/basics/arrays.js';
import { difference } from '../numerics/basics/complex.js';
import { SPHERICAL_COMPONENTS, type SphericalVectors } from '../numerics/special-functions/vector-waves.js';
import { mean } from '../numerics/statistics/moments.js';
import type { ScanAnalysis } from '../reconstruct/cylinder/analysis.js';
import { fieldOnSphere } from '../reconstruct/cylinder/field.js';
import { resolutionOf } from '../reconstruct/cylinder/point-spread.js';
import { rowsWithin } from '../reconstruct/cylinder/trust.js';

export const CYLINDER_METRICS: Record<string, string> = {
  farErrorDb: 'The worst far-field error in the sector, relative to the true peak there.',
  trustedErrorDb: 'The worst far-field error over the trusted θ, relative to the true peak there.',
  nearErrorDb: 'The worst error of E in the sector at the near radius, relative to the true peak there.',
  varianceOverBound:
    'The squared far-field error over its Cramér–Rao bound for the true noise, averaged over the sector.',
  farBoundDb: 'The worst far-field bound in the sector, relative to the peak, for the noise that the fit finds.',
  worstBoundDb: 'The same over all directions.',
  relativeBoundDb: 'The worst far-field bound in the sector over the noise’s variance. It depends on geometry alone.',
  trustedFromDeg: 'The least θ at which the far field is trusted.',
  trustedToDeg: 'The greatest θ at which the far field is trusted.',
  order: 'L, the highest order of the fitted waves.',
  unknowns: 'The number of coefficients, 2L(L + 2).',
  singularValues: 'The number of singular values used, over all m.',
  cutoffDb: 'The level under which singular values were dropped, relative to the largest.',
  resolutionDeg: 'The first null of the point spread function.',
  resolutionFactor: 'The same in units of 360°/(2L + 1).',
  snrDb: 'The scan’s peak power over the noise that the fit finds, which takes in all that the waves cannot explain.',
  residualDb: 'The RMS of the scan minus the fit, relative to the scan’s RMS.',
};

/** What a simulation knows and an observer does not. */
export interface CylinderTruth {
  /** The standard deviation of the noise. */
  noise: number;
  onSphere: (sphere: SphereGrid) => SphericalVectors;
}

const greatest = (values: Float64Array, rows: Int32Array): number => extent(pick(values, rows))[1];

export function errorOf(fitted: SphericalVectors, exact: SphericalVectors): SphericalVectors {
  const [r, theta, phi] = SPHERICAL_COMPONENTS.map((component) => difference(fitted[component], exact[component]));
  return { r, theta, phi };
}

export function observedMetrics({ request, scan, fit, sphere, sigmas, peak, trusted }: ScanAnalysis): Metrics {
  const { order } = fit.expansion;
  const sigma = greatest(sigmas, rowsWithin(sphere.thetas, request.sector));
  const resolution = resolutionOf(order);
  const [trustedFromDeg, trustedToDeg] = trusted?.map((theta) => Math.round((1e6 * theta) / DEGREE) / 1e6) ?? [];
  return definedOnly({
    farBoundDb: toDb(sigma / peak),
    trustedFromDeg,
    trustedToDeg,
    residualDb: toDb(fit.residual),
    order,
    resolutionDeg: resolution / DEGREE,
    worstBoundDb: toDb(extent(sigmas)[1] / peak),
    relativeBoundDb: toDb(sigma / fit.noise),
    unknowns: 2 * order * (order + 2),
    singularValues: fit.kept,
    cutoffDb: toDb(fit.cutoff),
    resolutionFactor: (resolution * (2 * order + 1)) / (2 * Math.PI),
    snrDb: toDb(peakField(scan) / fit.noise),
  });
}

export function scoredMetrics(analysis: ScanAnalysis, { noise, onSphere }: CylinderTruth): Metrics {
  const { request, fit, sphere, farField, farBounds, trusted } = analysis;
  const seen = seenInFarField(request.setup.grid);
  const rows = rowsWithin(sphere.thetas, request.sector);
  const exact = onSphere(sphere);
  const errors = magnitudes(errorOf(farField, exact), seen);
  const [errorPeaks, truePeaks] = [errors, magnitudes(exact, seen)].map((values) => ringPeaks(values, sphere));
  const worstDb = (within: Int32Array): number => toDb(greatest(errorPeaks, within) / greatest(truePeaks, within));
  const ratios = Array.from(rows, (row) => {
    const ring = errors.subarray(row * sphere.azimuths, (row + 1) * sphere.azimuths);
    return dot(ring, ring) / ring.length / (noise ** 2 * farBounds[row][fit.expansion.order]);
  });
  const near = { ...sphere, r: request.nearRadius, thetas: pick(sphere.thetas, rows) };
  const exactNear = onSphere(near);
  const peakOf = (vectors: SphericalVectors): number => extent(magnitudes(vectors, SPHERICAL_COMPONENTS))[1];
  return definedOnly({
    farErrorDb: worstDb(rows),
    trustedErrorDb: trusted && worstDb(rowsWithin(sphere.thetas, trusted)),
    nearErrorDb: toDb(peakOf(errorOf(fieldOnSphere(fit.expansion, near), exactNear)) / peakOf(exactNear)),
    varianceOverBound: mean(ratios),
  });
}
