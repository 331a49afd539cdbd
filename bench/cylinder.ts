import { cylinderKind } from '../harness/cylinder/kind.js';
import { silentMonitor } from '../model/monitor.js';
import type { CylinderScenario } from '../model/scenario.generated.js';
import { createMemo } from '../numerics/basics/memo.js';
import { type Benchmark, milliseconds, peakMegabytes } from './measure.js';

const scenario: CylinderScenario = {
  version: 1,
  kind: 'cylinder',
  frequencyGHz: 8,
  scan: { radiusM: 0.459, zM: [-0.8, 0.8], rings: 129, azimuths: 120, noise: { snrDb: 100 } },
  sourceSphere: { centerZM: -0.35, radiusM: 0.3 },
  sources: [{ type: 'array', centerM: [0, 0, -0.35], columns: 3, rows: 2, spacingM: 0.15 }],
  reconstruct: [{ method: 'svd', order: 59 }],
};

/** Simulates the scan of Nordebo et al. (2005), inverts it at L = 59 and bounds its far field. The larger has more rings. */
export const cylinder: Benchmark = (size) => {
  const sized = { ...scenario, scan: { ...scenario.scan, rings: size * scenario.scan.rings } };
  const time = milliseconds(() =>
    cylinderKind.trial(sized, { draw: 0, detailed: false, memo: createMemo(), monitor: silentMonitor }),
  );
  return [
    { name: 'cylinder, L = 59', value: time / 1000, unit: 's', most: 5 },
    { name: 'cylinder, L = 59: memory', value: peakMegabytes(), unit: 'MB', most: 500 },
  ];
};
