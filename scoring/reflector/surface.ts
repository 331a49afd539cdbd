import { definedOnly, type Metrics } from '../../model/metrics.js';
import { panelCount } from '../../model/panels.js';
import { panelMeans, type SurfaceMap } from '../../model/surface-map.js';
import { MM } from '../../model/units.js';
import { largestMagnitude } from '../../numerics/basics/arrays.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { sum, weightedMoments } from '../../numerics/statistics/moments.js';
import { reliefDetail } from '../../simulator/phase-rates.js';
import { nodesForDetail } from '../../simulator/quadrature.js';
import { type Dish, shapeAt } from '../../simulator/relief.js';

/** The truth, panel by panel, over each panel's lit area. */
export interface TruePanels {
  /** NaN for a panel that is missing or wholly in shadow. */
  means: Float64Array;
  areas: Float64Array;
  displaced: boolean[];
}

/** A panel is displaced if any of it has moved by this part of the largest displacement; a bump's tails never quite end. */
const NEGLIGIBLE = 1e-6;

export const truePanels = oncePer((dish: Dish): TruePanels => {
  const count = panelCount(dish.antenna);
  const nodes = nodesForDetail(dish.antenna, reliefDetail(dish), 1e-5);
  const { dz } = shapeAt(dish.reliefs, nodes);
  const least = NEGLIGIBLE * largestMagnitude(dz);
  const areas = new Float64Array(count);
  const displaced = new Array<boolean>(count).fill(false);
  nodes.panel.forEach((panel, i) => {
    areas[panel] += nodes.area[i];
    displaced[panel] ||= Math.abs(dz[i]) > least;
  });
  return { means: panelMeans(nodes, dz, count), areas, displaced };
});

/** The contract's metrics of a map against the truth. */
export function scoreMap(dish: Dish, map: SurfaceMap): Metrics {
  const truth = truePanels(dish);
  const { dz, panel } = map;
  // A missing panel has no surface, so what a map shows there is neither right nor wrong.
  const { missingPanels = [] } = dish.antenna;
  const area = missingPanels.length
    ? map.area.map((size, i) => (missingPanels.includes(panel[i]) ? 0 : size))
    : map.area;
  const [onTest, elsewhere] = [area.slice(), area.slice()];
  for (let i = 0; i < dz.length; i++) (truth.displaced[panel[i]] ? elsewhere : onTest)[i] = 0;
  const [test, rest] = [weightedMoments(dz, onTest), weightedMoments(dz, elsewhere)];
  const means = panelMeans({ ...map, area }, dz, truth.means.length);
  const others = means.filter((mean, p) => !truth.displaced[p] && !Number.isNaN(mean));
  const errors = shapeAt(dish.reliefs, map).dz;
  for (let i = 0; i < dz.length; i++) errors[i] -= dz[i];
  return definedOnly({
    testTruthMm:
      weightedMoments(
        truth.means.map((mean, p) => (truth.displaced[p] ? mean : NaN)),
        truth.areas,
      ).mean / MM,
    testMeanMm: test.mean / MM,
    testRmsMm: test.rms / MM,
    testStdMm: test.deviation / MM,
    rmsUMm: rest.rms / MM,
    qT: test.rms / rest.rms,
    worstOtherPanelMm: others.length ? largestMagnitude(others) / MM : NaN,
    panelErrorRmsMm:
      weightedMoments(
        means.map((mean, p) => mean - truth.means[p]),
        truth.areas,
      ).rms / MM,
    mappedShare: Math.min(sum(truth.areas.filter((_, p) => !Number.isNaN(means[p]))), sum(area)) / sum(truth.areas),
    mapErrorRmsMm: weightedMoments(errors, area).rms / MM,
  });
}
