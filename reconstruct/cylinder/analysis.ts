import {
  type CylinderScan,
  type CylinderSetup,
  magnitudes,
  peakField,
  ringPeaks,
  type Sector,
  seenInFarField,
  type SphereGrid,
} from '../../model/cylinder.js';
import type { Monitor } from '../../model/monitor.js';
import type { CylinderMethod } from '../../model/scenario.generated.js';
import { fromDb } from '../../model/units.js';
import { linspace } from '../../numerics/basics/arrays.js';
import type { Memo } from '../../numerics/basics/memo.js';
import { inStage } from '../../numerics/basics/stages.js';
import type { SphericalVectors } from '../../numerics/special-functions/vector-waves.js';
import { fisherInformation, type FisherInformation, relativeBounds } from './bound.js';
import { fieldOnSphere } from './field.js';
import { type WaveFit, fitScan, planFit } from './fit.js';
import { highestOrderWithin, reliablePeak, rowsWithin, trustedSector } from './trust.js';

/** One method's task, with every default filled in. It holds nothing that an observer does not know. */
export interface ScanRequest {
  setup: CylinderSetup;
  method: CylinderMethod & { order: number };
  sector: Sector;
  nearRadius: number;
  trustDb: number;
}

export interface ScanAnalysis {
  request: ScanRequest;
  scan: CylinderScan;
  fit: WaveFit;
  /** Up to the order asked for, which an accuracy may have lowered for the fit. */
  information: FisherInformation;
  sphere: SphereGrid;
  farField: SphericalVectors;
  /** The bound over the noise's variance, for each θ of the sphere and each order. */
  farBounds: Float64Array[];
  /** The root of the bound at each θ, for the order and the noise of the fit. */
  sigmas: Float64Array;
  peak: number;
  trusted?: Sector;
}

/** Waves left out of the fit were seen to put up to about 25 dB more into the far field than equal noise would. */
export const MODEL_ERROR_MARGIN_DB = 25;

/** A fit that leaves this many times the noise, or more, has dropped signal. */
const MOST_LEFT_OVER_NOISE = 2;

interface AnalysisContext {
  memo: Memo;
  monitor: Monitor;
}

/** Steps of 1° in θ and 2° in φ, divided until they resolve the order. */
function farSphere(order: number): SphereGrid {
  const steps = 180 * Math.ceil((order + 1) / 90);
  return { r: Infinity, thetas: linspace(0, Math.PI, steps + 1), azimuths: steps };
}

/** Fits the scan, and bounds the far field's error with the noise that the fit itself finds. */
export function analyseScan(request: ScanRequest, scan: CylinderScan, context: AnalysisContext): ScanAnalysis {
  const { order, accuracyDb } = request.method;
  const full = analyseAtOrder(order, request, scan, context);
  if (accuracyDb === undefined) return full;
  const bounds = Array.from(rowsWithin(full.sphere.thetas, request.sector), (row) => full.farBounds[row]);
  const picked = Math.max(1, highestOrderWithin(bounds, ((full.peak * fromDb(accuracyDb)) / full.fit.noise) ** 2));
  return picked === order ? full : analyseAtOrder(picked, request, scan, context);
}

function analyseAtOrder(
  order: number,
  request: ScanRequest,
  scan: CylinderScan,
  { memo, monitor }: AnalysisContext,
): ScanAnalysis {
  const { setup, method } = request;
  const sphere = farSphere(method.order);
  const { information, farBounds } = memo(['cylinder bound', setup, method.order], () =>
    inStage('Finding the bound', () => {
      const information = fisherInformation(setup, method.order);
      const places = Array.from(sphere.thetas, (theta) => ({ r: Infinity, theta }));
      return { information, farBounds: relativeBounds(information, places) };
    }),
  );
  const plan = memo(['cylinder plan', setup, order, method.method], () =>
    inStage('Preparing the fit', () =>
      planFit(setup, order, method.method === 'svd', (m) => monitor.progress('Decomposing', m + 1, order + 1)),
    ),
  );
  const cutoffDb = method.method === 'svd' ? method.cutoffDb : -Infinity;
  const fit = inStage('Fitting the waves', () =>
    fitScan(plan, scan, cutoffDb === undefined ? undefined : fromDb(cutoffDb)),
  );
  const farField = fieldOnSphere(fit.expansion, sphere);
  const sigmas = Float64Array.from(farBounds, (byOrder) => fit.noise * Math.sqrt(byOrder[order]));
  const peaks = ringPeaks(magnitudes(farField, seenInFarField(setup.grid)), sphere);
  // Where noise swamps the whole far field, the scan's own peak still gives its scale.
  const peak = reliablePeak(peaks, sigmas) ?? setup.wavenumber * setup.grid.radius * peakField(scan);
  // Waves that the fit lacks do not average out as noise does: the far field is off by about as much as the scan.
  const misfit = !fit.white && fit.residual > fromDb(request.trustDb);
  // And they gather in the worst-known combinations of waves, as does what a cutoff drops above the noise.
  const margin =
    fit.white && fit.leftOverNoise < MOST_LEFT_OVER_NOISE ? 1 : fromDb(MODEL_ERROR_MARGIN_DB) * fit.leftOverNoise;
  const limit = (peak * fromDb(request.trustDb)) / margin;
  const trusted = misfit ? undefined : trustedSector(sphere.thetas, sigmas, limit);
  return { request, scan, fit, information, sphere, farField, farBounds, sigmas, peak, trusted };
}
