// A panel's mean on a map misses the surface's finest texture, which the window cuts off, and is taken over points that
// do not quite tile the panel. Both errors grow with the texture that the map does show.
import type { Antenna } from '../../../model/antenna.js';
import { listPanels, panelCount } from '../../../model/panels.js';
import { areasByPanel, type MapPoints, panelMeans } from '../../../model/surface-map.js';
import { dot } from '../../../numerics/basics/arrays.js';
import { subtractMultiple } from '../../../numerics/linear-algebra/orthonormal.js';
import { median, PER_MEDIAN } from '../../../numerics/statistics/moments.js';
import { nodesForDetail } from '../../../simulator/quadrature.js';
import { planeFit } from '../../7-settings/panel-settings.js';
import type { Blur } from '../method.js';
import { detailOf } from './detail.js';
import type { View } from './view.js';

/** What depends only on the view. */
interface Coverage {
  /** For each panel: the part of a white spectrum's power in its mean that lies beyond the window, over its area. */
  cutOff: Float64Array;
  /** The part of its area that the points put in the wrong panel. */
  misplaced: Float64Array;
  /** The offset of the points' centroid from that of the lit panel, along the radius and across it. */
  offsets: [number, number][];
}

function coverageOf(antenna: Antenna, points: MapPoints, resolution: number): Coverage {
  const panels = listPanels(antenna);
  const nodes = nodesForDetail(antenna, 0, 1e-4);
  const [lit, mapped] = [nodes, points].map((some) => areasByPanel(some, panels.length));
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const whole = panelMeans(nodes, nodes[axis], panels.length);
    return panelMeans(points, points[axis], panels.length).map((mean, p) => mean - whole[p] || 0);
  });
  const mismatch = lit.map((area, p) => Math.abs(mapped[p] / area - 1));
  const byRing = antenna.rings.map(
    (_, r) => PER_MEDIAN * median(mismatch.filter((share, p) => panels[p].ring === r + 1 && share < 1)) || 0,
  );
  return {
    // An ideal low-pass filter moves resolution/π² of area across each length of edge.
    cutOff: Float64Array.from(
      panels,
      ({ perimeter }, p) => Math.min(1, (perimeter * resolution) / Math.PI ** 2 / lit[p]) / lit[p],
    ),
    misplaced: Float64Array.from(panels, ({ ring }) => Math.min(MOST_MISPLACED, byRing[ring - 1])),
    offsets: panels
      .map(({ frame }) => frame)
      .map(({ cos, sin }, p) => [x[p] * cos + y[p] * sin, y[p] * cos - x[p] * sin]),
  };
}

/** A larger mismatch of area is a masked part, which flags its panel, and not the raggedness of pixels. */
const MOST_MISPLACED = 0.1;
/** The noise's own power is taken out with this margin, since one draw stands for it. */
const NOISE_MARGIN = 1.1;

/** Gives each panel's standard deviation from texture. `noiseMap` is the map that white noise of 1 alone would make. */
export function textureMeter(
  antenna: Antenna,
  view: View,
  resolution: number,
  noiseMap: Float64Array,
): (dz: Float64Array, blur: Blur | undefined, noise: number) => Float64Array {
  const { points } = view.mask;
  const count = panelCount(antenna);
  const { cutOff, misplaced, offsets } = coverageOf(antenna, points, resolution);
  const planes = planeFit(antenna, points);
  const lighting = view.amplitude.map((amplitude, i) => (points.area[i] > 0 ? amplitude : 0));
  const noiseDetail = detailOf(view, noiseMap);
  const litNoise = noiseMap.map((dz, i) => dz * lighting[i]);
  // Noise has a flat spectrum, so it shows how much detail a flat spectrum of a given variance makes.
  const variancePerDetail = dot(litNoise, litNoise) / dot(noiseDetail, noiseDetail) / dot(lighting, lighting);
  const squares = new Float64Array(noiseMap.length);
  const squaresOf = (values: Float64Array): Float64Array => {
    for (let i = 0; i < squares.length; i++) squares[i] = values[i] * values[i];
    return panelMeans(points, squares, count);
  };
  const noiseSquares = squaresOf(noiseMap);
  const noisePower = dot(noiseDetail, noiseDetail);

  return (dz, blur, noise) => {
    const own = dz.slice();
    if (blur) subtractMultiple(own, blur.seen, blur.share);
    const detail = detailOf(view, own);
    const ofNoise = NOISE_MARGIN * noise * noise;
    // The spectrum is taken to go on beyond the window as it is near the window's edge.
    const spectrum = resolution ** 2 * variancePerDetail * Math.max(0, dot(detail, detail) - ofNoise * noisePower);
    // A step's rounded edges are counted in the bias, and are no slope or texture of its panel.
    if (blur) subtractMultiple(own, blur.sharp, -blur.share);
    const [means, powers, slopes] = [panelMeans(points, own, count), squaresOf(own), planes.fit(own)];
    return means.map((mean, p) => {
      const within = Math.max(0, powers[p] - mean * mean - ofNoise * noiseSquares[p]);
      const offCentre = slopes[3 * p + 1] * offsets[p][0] + slopes[3 * p + 2] * offsets[p][1];
      return Math.sqrt(spectrum * cutOff[p] + within * misplaced[p] ** 2 + (within > 0 ? offCentre ** 2 : 0)) || 0;
    });
  };
}
