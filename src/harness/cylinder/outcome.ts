import type { CylinderScan } from '../../model/cylinder.js';
import type { SphericalVectors } from '../../numerics/vector-waves.js';
import type { MethodResult } from '../kind.js';
import type { Analysis } from './analysis.js';
import type { Imaging } from './imaging.js';
import { observedMetrics, scoredMetrics, type Truth } from './metrics.js';
import { warningsOf } from './warnings.js';

export interface MethodDetail {
  label: string;
  analysis: Analysis;
  imaging: Imaging;
  /** The true far field on the analysis's sphere, in a simulation. */
  exact?: SphericalVectors;
}

export interface CylinderDetail {
  /** A simulated scan, to be written out. */
  simulated?: CylinderScan;
  /** Where the near field is wanted, as [x, y, z] in the scan's frame. */
  points: number[][];
  methods: MethodDetail[];
}

export function resultOf(analysis: Analysis, truth?: Truth): MethodResult {
  const { method, label = method } = analysis.request.method;
  const metrics = { ...(truth && scoredMetrics(analysis, truth)), ...observedMetrics(analysis) };
  return { method, label, metrics, fit: {}, warnings: warningsOf(analysis) };
}
