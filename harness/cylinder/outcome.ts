import type { CylinderScan } from '../../model/cylinder.js';
import type { SphericalVectors } from '../../numerics/special-functions/vector-waves.js';
import type { ScanAnalysis } from '../../reconstruct/cylinder/analysis.js';
import type { ScanImaging } from '../../reconstruct/cylinder/imaging.js';
import { warningsOf } from '../../reconstruct/cylinder/warnings.js';
import { observedMetrics, scoredMetrics, type CylinderTruth } from '../../scoring/cylinder.js';
import type { MethodResult } from '../../scoring/result.js';

export interface CylinderMethodDetail {
  label: string;
  analysis: ScanAnalysis;
  imaging: ScanImaging;
  /** The true far field on the analysis's sphere, in a simulation. */
  exact?: SphericalVectors;
}

export interface CylinderDetail {
  /** A simulated scan, to be written out. */
  simulated?: CylinderScan;
  /** Where the near field is wanted, as [x, y, z] in the scan's frame. */
  points: number[][];
  methods: CylinderMethodDetail[];
}

export function cylinderResult(analysis: ScanAnalysis, truth?: CylinderTruth): MethodResult {
  const { method, label = method } = analysis.request.method;
  const metrics = { ...(truth && scoredMetrics(analysis, truth)), ...observedMetrics(analysis) };
  return { method, label, metrics, fit: {}, warnings: warningsOf(analysis) };
}
