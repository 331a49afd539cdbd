import type { Metrics } from '../../model/metrics.js';
import { panelCount } from '../../model/panels.js';
import { BENDS } from '../../model/screws.js';
import type { Setup } from '../../model/setup.js';
import type { SurfaceMap } from '../../model/surface-map.js';
import { MM, toDb } from '../../model/units.js';
import { oncePer } from '../../numerics/basics/memo.js';
import type { Reconstruction } from '../5-methods/method.js';
import { panelSetter } from './screw-settings.js';
import { qualityMeter } from './surface-quality.js';

type Meter = (dz: Float64Array) => Metrics;

function meterFor(setup: Setup, map: SurfaceMap): Meter {
  const setter = panelSetter(setup.antenna, map, true, BENDS.bulge);
  const quality = qualityMeter(setup, map);
  return (dz) => {
    const [before, after] = [quality(dz), quality(setter.leftBy(dz))];
    return {
      surfaceRmsMm: before.rms / MM,
      weightedRmsMm: before.weightedRms / MM,
      correctedRmsMm: after.rms / MM,
      correctedWeightedRmsMm: after.weightedRms / MM,
      gainToWinDb: toDb(after.coherence / before.coherence),
    };
  };
}

// A plan gives every map the same array of points, so a study prepares its meter once.
const meters = oncePer<Float64Array, { meter?: Meter }>(() => ({}));

/** The surface before and after every panel is set by the map. It needs no truth. */
export function settingGain(setup: Setup, { map, drawnFrom, retrieval }: Reconstruction): Metrics {
  const metrics = (meters(map.x).meter ??= meterFor(setup, map))(map.dz);
  // All that can be set on a solid dish is its plane, and maps of power have lost that already.
  if (retrieval && panelCount(setup.antenna) === 1)
    return { surfaceRmsMm: metrics.surfaceRmsMm, weightedRmsMm: metrics.weightedRmsMm };
  // What setting would leave is just what such a drawing leaves out.
  return drawnFrom ? { ...metrics, correctedRmsMm: NaN, correctedWeightedRmsMm: NaN } : metrics;
}
