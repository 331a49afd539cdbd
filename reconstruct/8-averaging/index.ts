// Several maps of one dish as one. Each has had its own terms taken out, and all are averaged as distances.
import type { Antenna } from '../../model/antenna.js';
import { pitchOf } from '../../model/map-image.js';
import { definedOnly } from '../../model/metrics.js';
import { namesOfPanels, panelCount } from '../../model/panels.js';
import { narrowestWidth } from '../../model/samples.js';
import { wavelengthOf } from '../../model/setup.js';
import type { MapPoints } from '../../model/surface-map.js';
import { MM, twoDigits } from '../../model/units.js';
import { dot, extent, indicesWhere, pick } from '../../numerics/basics/arrays.js';
import { neighbourSearch } from '../../numerics/interpolation/neighbours.js';
import { median, sum } from '../../numerics/statistics/moments.js';
import { FLAG_MEANINGS, type PanelFlag } from '../7-settings/flags.js';
import type { Survey } from '../7-settings/survey.js';
import type { Inverted } from '../index.js';
import { pool, type Pooled } from './pool.js';

export interface Surveyed extends Inverted {
  survey: Survey;
}

export interface Averaged extends Surveyed {
  /** Each map's part in the mean. */
  shares: number[];
}

/** Maps whose resolutions agree to this part blur the surface alike. */
const ALIKE = 0.05;
/** The scatter is beyond chance from this many standard deviations of χ². */
const BEYOND_CHANCE = 3;
/** A map's neighbouring points are not independent: about this many make one degree of freedom. */
const POINTS_PER_FREEDOM = 8;
/** In metres. It keeps the weights of maps without noise finite, and their rounding from passing for scatter. */
const LEAST_SIGMA = 1e-8;
const NEIGHBOURS = { looked: 12, used: 4 };

/** Takes values from one map's points to another's, from the nearest on the same panel. NaN where it has none near. */
export function carrierBetween(
  antenna: Antenna,
  from: MapPoints,
  to: MapPoints,
): (values: Float64Array) => Float64Array {
  const [search, pitch] = [neighbourSearch(from.x, from.y), pitchOf(antenna, from)];
  const stencils = Array.from(to.x, (x, i) => {
    const near = search(x, to.y[i], NEIGHBOURS.looked, 2 * pitch)
      .filter((point) => from.panel[point] === to.panel[i])
      .slice(0, NEIGHBOURS.used);
    const weights = near.map(
      (point) => 1 / ((from.x[point] - x) ** 2 + (from.y[point] - to.y[i]) ** 2 + (1e-6 * pitch) ** 2),
    );
    return { near, weights, total: sum(weights) };
  });
  return (values) =>
    Float64Array.from(stencils, ({ near, weights, total }) => dot(pick(values, near), weights) / total);
}

/** A panel that one map lacks is measured by the others, and a doubt of any map stays. */
function mergedFlags(surveys: Survey[], isDisputed: Uint8Array): PanelFlag[][] {
  return Array.from(isDisputed, (disputed, p) => {
    const lists = surveys.map(({ flags }) => flags[p]);
    const measured = lists.filter((list) => !list.includes('unmeasured'));
    const all = [...(measured.length > 0 ? measured : lists).flat(), ...(disputed ? ['maps-disagree'] : [])];
    return (Object.keys(FLAG_MEANINGS) as PanelFlag[]).filter((flag) => all.includes(flag));
  });
}

function scatterWarnings(
  { scatterRatio, excess, isDisputed }: Pooled,
  freedom: number,
  antenna: Antenna,
  count: number,
): string[] {
  const isBeyond = scatterRatio ** 2 > 1 + BEYOND_CHANCE * Math.sqrt(2 / freedom) && excess[0] > LEAST_SIGMA;
  const disputed = panelCount(antenna) > 1 ? [...indicesWhere(isDisputed.length, (p) => isDisputed[p] === 1)] : [];
  return [
    isBeyond &&
      `The ${count} maps differ ${twoDigits(scatterRatio)} times as much as their error bars allow, as if each had a further error of ${twoDigits(excess[0] / MM)} mm. ` +
        'The bars of their mean allow for that: they are widened to match. Either the dish changed between them, or they have errors that no single map shows.',
    disputed.length > 0 &&
      `The maps disagree most at ${namesOfPanels(antenna, disputed)}. Reconstruct each map alone and compare them before you move those panels.`,
  ].filter((warning) => warning !== false);
}

/** The mean lies on the points of the sharpest map. */
export function averageMaps(maps: Surveyed[]): Averaged {
  const resolutions = maps.map(({ observation: { setup, samples } }) => wavelengthOf(setup) / narrowestWidth(samples));
  const [finest, coarsest] = extent(resolutions);
  const base = maps[resolutions.indexOf(finest)];
  const [{ antenna }, { map }] = [base.observation.setup, base.reconstruction];
  const surveys = maps.map(({ survey, reconstruction }): Survey => {
    const carry = carrierBetween(antenna, reconstruction.map, map);
    const { value, sigma, repeating, bias } = survey.points;
    const points = { value: carry(value), sigma: carry(sigma), repeating: carry(repeating), bias: carry(bias) };
    return { ...survey, points, left: survey.left && carry(survey.left) };
  });
  const areAlike = coarsest / finest - 1 < ALIKE;
  const isSolid = panelCount(antenna) === 1;
  const chief = surveys.map(({ points, means }) => (isSolid ? points : means));
  // One weight for each map keeps the panels' means, the screws and the surface true to one another.
  const weightsWith = (excess: number): number[] =>
    chief.map(({ sigma }) => 1 / (median(sigma.filter(Number.isFinite)) ** 2 + excess ** 2 + LEAST_SIGMA ** 2));
  const pooling = { weights: weightsWith(pool(chief, { weights: weightsWith(0), areAlike }).excess[0]), areAlike };
  const pooled = (
    key: 'points' | 'means' | 'planes' | 'bends' | 'heights' | 'strokes' | 'zernikes',
    kinds?: number,
  ): Pooled =>
    pool(
      surveys.map((survey) => survey[key]),
      pooling,
      kinds,
    );
  const [points, means] = [pooled('points'), pooled('means')];
  const left =
    base.survey.left &&
    pool(
      surveys.map((survey) => ({ ...survey.points, value: survey.left! })),
      pooling,
    ).value;
  const judged = isSolid ? points : means;
  const survey: Survey = {
    ...base.survey,
    points,
    means,
    planes: pooled('planes', 3),
    bends: pooled('bends', 2),
    heights: pooled('heights'),
    strokes: pooled('strokes'),
    zernikes: pooled('zernikes'),
    left,
    flags: mergedFlags(surveys, means.isDisputed),
  };
  return {
    ...base,
    reconstruction: {
      ...base.reconstruction,
      map: { ...map, dz: points.value },
      metrics: definedOnly({
        maps: maps.length,
        mapScatterRatio: judged.scatterRatio,
        mapExcessMm: judged.excess[0] / MM,
      }),
      warnings: scatterWarnings(judged, judged.freedom / (isSolid ? POINTS_PER_FREEDOM : 1), antenna, maps.length),
      spectra: undefined,
    },
    survey,
    shares: pooling.weights.map((weight) => weight / sum(pooling.weights)),
  };
}
