import { definedOnly, type Metrics } from '../../model/metrics.js';
import { panelMeans, type SurfaceMap } from '../../model/surface-map.js';
import { MM } from '../../model/units.js';
import { largestMagnitude, pick } from '../../numerics/basics/arrays.js';
import { type Moments, sum, weightedMoments } from '../../numerics/statistics/moments.js';
import { type Gaps, rmsWithGaps } from './gaps.js';
import { trueHeights, type TruePanels, type Truth } from './truth.js';

/** The RMS error of some panel means, over the panels that have an area in `areas`. */
export function panelErrorRms({ means }: TruePanels, found: Float64Array, areas: Float64Array, gaps: Gaps): number {
  const errors = found.map((mean, p) => mean - means[p]);
  return rmsWithGaps(errors, areas, pick(means, gaps.panels), pick(areas, gaps.panels));
}

/** The map over the displaced panels. Of several, one that is left out reads 0. */
function testMoments({ displaced, areas }: TruePanels, dz: Float64Array, onTest: Float64Array, gaps: Gaps): Moments {
  const missed = gaps.panels.filter((p) => displaced[p]);
  return missed.length > 0 && sum(onTest) > 0
    ? weightedMoments([...dz, ...missed.map(() => 0)], [...onTest, ...pick(areas, missed)])
    : weightedMoments(dz, onTest);
}

/** The contract's metrics of a map against the truth. */
export function scoreSurface(truth: Truth, map: SurfaceMap, gaps: Gaps): Metrics {
  const { means: trueMeans, areas, displaced } = truth.panels;
  const { dz, panel } = map;
  // A missing panel has no surface, so what a map shows there is neither right nor wrong.
  const { missingPanels = [] } = truth.dish.antenna;
  const area = missingPanels.length
    ? map.area.map((size, i) => (missingPanels.includes(panel[i]) ? 0 : size))
    : map.area;
  const [onTest, elsewhere] = [area.slice(), area.slice()];
  for (let i = 0; i < dz.length; i++) (displaced[panel[i]] ? elsewhere : onTest)[i] = 0;
  const [test, rest] = [testMoments(truth.panels, dz, onTest, gaps), weightedMoments(dz, elsewhere)];
  const means = panelMeans({ ...map, area }, dz, trueMeans.length);
  const others = means.filter((mean, p) => !displaced[p] && !Number.isNaN(mean));
  const misses = trueMeans.map((mean, p) => mean - (gaps.panels.includes(p) ? 0 : means[p]));
  const errors = trueHeights(truth, map);
  for (let i = 0; i < dz.length; i++) errors[i] -= dz[i];
  return definedOnly({
    testTruthMm:
      weightedMoments(
        trueMeans.map((mean, p) => (displaced[p] ? mean : NaN)),
        areas,
      ).mean / MM,
    testMeanMm: test.mean / MM,
    testRmsMm: test.rms / MM,
    testStdMm: test.deviation / MM,
    rmsUMm: rest.rms / MM,
    qT: test.rms / rest.rms,
    worstOtherPanelMm: others.length ? largestMagnitude(others) / MM : NaN,
    panelErrorRmsMm: panelErrorRms(truth.panels, means, areas, gaps) / MM,
    worstPanelErrorMm: misses.some(Number.isFinite) ? largestMagnitude(misses) / MM : NaN,
    mappedShare: Math.min(sum(areas.filter((_, p) => !Number.isNaN(means[p]))), sum(area)) / sum(areas),
    mapErrorRmsMm: rmsWithGaps(errors, area, trueHeights(truth, gaps.points), gaps.points.area) / MM,
  });
}
