import {
  clearance,
  type CylinderSetup,
  type Sector,
  sphericalPoint,
  type SphericalPoint,
} from '../../model/cylinder.js';
import { InputError } from '../../model/input-error.js';
import type { CylinderEvaluation, CylinderMethod } from '../../model/scenario.generated.js';
import { DEGREE } from '../../model/units.js';
import type { ScanRequest } from './analysis.js';
import { checkOrder } from './system.js';
import { defaultSector } from './trust.js';

/** The usual margin over ka (Hansen, Spherical Near-Field Antenna Measurements). */
const EXTRA_ORDERS = 10;
const DEFAULT_TRUST_DB = -30;

export function sectorOf(degrees: number[]): Sector {
  const [first, last] = degrees;
  if (degrees.length === 2 && first >= 0 && last <= 180 && last - first >= 1) return [first * DEGREE, last * DEGREE];
  throw new InputError(`${degrees.join(', ')} is no sector. Give two rising angles from 0 to 180, at least 1° apart.`);
}

export function requestOf(setup: CylinderSetup, method: CylinderMethod, evaluate: CylinderEvaluation): ScanRequest {
  const { order = Math.ceil(setup.wavenumber * setup.sourceRadius) + EXTRA_ORDERS } = method;
  checkOrder(setup, order);
  return {
    setup,
    method: { ...method, order },
    sector: evaluate.sectorDeg ? sectorOf(evaluate.sectorDeg) : defaultSector(setup),
    nearRadius: evaluate.nearRadiusM ?? (setup.sourceRadius + clearance(setup)) / 2,
    trustDb: evaluate.trustDb ?? method.accuracyDb ?? DEFAULT_TRUST_DB,
  };
}

/** A point of the scan's frame about the expansion's centre. Throws where the waves do not hold. */
export function outsidePoint({ centreZ, sourceRadius }: CylinderSetup, [x, y, z]: number[]): SphericalPoint {
  const point = sphericalPoint(x, y, z - centreZ);
  if (point.r >= sourceRadius * (1 - 1e-9)) return point;
  throw new InputError(
    `(${x}, ${y}, ${z}) is inside the source sphere, of radius ${Number(sourceRadius.toPrecision(6))} m about ` +
      `z = ${centreZ} m, where the waves do not hold. Move the point, or give a smaller sphere.`,
  );
}
