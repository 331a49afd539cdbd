import { clearance, type CylinderScan, type CylinderSetup } from '../../model/cylinder.js';
import type { Monitor } from '../../model/monitor.js';
import type { CylinderEvaluation, CylinderMethod } from '../../model/scenario.generated.js';
import { createMemo } from '../../numerics/basics/memo.js';
import { inStage } from '../../numerics/basics/stages.js';
import { analyseScan } from '../../reconstruct/cylinder/analysis.js';
import { imagingOf } from '../../reconstruct/cylinder/imaging.js';
import { outsidePoint, requestOf } from '../../reconstruct/cylinder/request.js';
import { checkSourceSphere } from '../../reconstruct/cylinder/system.js';
import type { MethodResult } from '../../scoring/result.js';
import { type CylinderDetail, cylinderResult } from './outcome.js';

export interface MeasuredScan {
  scan: CylinderScan;
  wavenumber: number;
  centreZ: number;
  /** Default: L/k, the largest sphere whose radiation the order can describe, kept clear of the scan. */
  sourceRadius?: number;
  method: CylinderMethod & { order: number };
  evaluate: CylinderEvaluation;
}

/** As a part of the distance from the centre to the scan. */
const WIDEST_DEFAULT_SPHERE = 0.9;

/** Fits and bounds a scan whose sources are unknown. */
export function fitMeasuredScan(
  measured: MeasuredScan,
  monitor: Monitor,
): { result: MethodResult; detail: CylinderDetail } {
  const { scan, wavenumber, centreZ, method, evaluate } = measured;
  const setup: CylinderSetup = { wavenumber, grid: scan.grid, centreZ, sourceRadius: method.order / wavenumber };
  setup.sourceRadius = measured.sourceRadius ?? Math.min(setup.sourceRadius, WIDEST_DEFAULT_SPHERE * clearance(setup));
  checkSourceSphere(setup);
  const points = evaluate.pointsM ?? [];
  for (const point of points) outsidePoint(setup, point);
  const analysis = analyseScan(requestOf(setup, method, evaluate), scan, { memo: createMemo(), monitor });
  const result = cylinderResult(analysis);
  return {
    result,
    detail: {
      points,
      methods: [
        { label: result.label, analysis, imaging: inStage('Finding the resolution', () => imagingOf(analysis)) },
      ],
    },
  };
}
