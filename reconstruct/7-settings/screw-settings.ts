// What a panel's own screws can take out of a map: a plane, and the bends that the antenna allows.
import type { Antenna } from '../../model/antenna.js';
import { inFrame } from '../../model/layouts/layout.js';
import { listPanels } from '../../model/panels.js';
import { bendCounts, BENDS, bendsAt, type Screw } from '../../model/screws.js';
import { areasByPanel, type MapPoints, panelMeans } from '../../model/surface-map.js';
import { tabulate } from '../../numerics/basics/arrays.js';
import type { Reconstruction } from '../5-methods/method.js';
import { planeFit, type PlaneFit } from './panel-settings.js';

/** Three values to a panel, and two. NaN in the first marks a panel that holds no point. */
export interface PanelShapes {
  planes: Float64Array;
  bends: Float64Array;
}

export interface PanelSetter {
  planes: PlaneFit;
  /** Whether each panel has all the bends that its screws allow. */
  isBent: boolean[];
  fit(dz: Float64Array): PanelShapes;
  /** A map less those shapes. */
  leftBy(dz: Float64Array): Float64Array;
}

/** Beside the plane, a bend is fitted where the points show this part of its mean square on a whole rectangle. */
const LEAST_SHOWN = 0.25;
const MEAN_SQUARES = [1 / 9, 2 / 45];
/** Each bend needs this many points more. */
const POINTS_PER_BEND = 8;

/** `mostBends` is how many the map can hold. */
export function panelSetter(antenna: Antenna, points: MapPoints, withTilts: boolean, mostBends: number): PanelSetter {
  const planes = planeFit(antenna, points, withTilts);
  const allowed = bendCounts(antenna);
  const count = allowed.length;
  if (!allowed.some(Boolean)) {
    const bends = new Float64Array(2 * count);
    return {
      planes,
      isBent: allowed.map(() => true),
      fit: (dz) => ({ planes: planes.fit(dz), bends }),
      leftBy: planes.leftBy,
    };
  }
  const { x, y, panel, weight = points.area } = points;
  const panels = listPanels(antenna);
  const meanOf = (a: Float64Array, b: Float64Array): Float64Array =>
    panelMeans(
      points,
      a.map((value, i) => value * b[i]),
      count,
    );
  const shapes = [0, 1].map((bend) => x.map((_, i) => bendsAt(panels[panel[i]], x[i], y[i])[bend]));
  // The twist is made orthogonal to the plane, and the bulge to both, so that each is fitted by one projection.
  const [twist, roughBulge] = shapes.map(planes.leftBy);
  const twistPower = meanOf(twist, twist);
  const twistInBulge = meanOf(twist, roughBulge).map((product, p) => product / twistPower[p] || 0);
  const bulge = roughBulge.map((value, i) => value - twistInBulge[panel[i]] * twist[i]);
  const powers = [twistPower, meanOf(bulge, bulge)];
  const numbers = areasByPanel({ panel, area: weight.map((share) => Number(share > 0)) }, count);
  const fitted = allowed.map((most, p) => {
    const shows = (bend: number): boolean =>
      bend < Math.min(most, mostBends) &&
      planes.tilted[p] &&
      numbers[p] >= POINTS_PER_BEND * (bend + 1) &&
      powers[bend][p] > LEAST_SHOWN * MEAN_SQUARES[bend];
    return shows(0) ? 1 + Number(shows(1)) : 0;
  });
  function split(dz: Float64Array): { bends: Float64Array; rest: Float64Array } {
    const [ofTwist, ofBulge] = [twist, bulge].map((shape, bend) =>
      meanOf(shape, dz).map((product, p) => (fitted[p] > bend ? product / powers[bend][p] : 0)),
    );
    const bends = tabulate(2 * count, (i) =>
      i % 2 ? ofBulge[i >> 1] : ofTwist[i >> 1] - twistInBulge[i >> 1] * ofBulge[i >> 1],
    );
    return {
      bends,
      rest: dz.map((value, i) => value - bends[2 * panel[i]] * shapes[0][i] - bends[2 * panel[i] + 1] * shapes[1][i]),
    };
  }
  return {
    planes,
    isBent: fitted.map((own, p) => own === allowed[p]),
    fit(dz) {
      const { bends, rest } = split(dz);
      return { planes: planes.fit(rest), bends };
    },
    leftBy: (dz) => planes.leftBy(split(dz).rest),
  };
}

/** The setter that suits a reconstruction, which holds no tilt or bend that its method did not solve for. */
export function setterFor(antenna: Antenna, { map, drawnFrom, solvedBends = 0 }: Reconstruction): PanelSetter {
  return panelSetter(antenna, map, drawnFrom !== 'pistons', drawnFrom ? solvedBends : BENDS.bulge);
}

/** The height of each screw on its panel's shape. */
export function screwHeights(antenna: Antenna, screws: Screw[]): (shapes: PanelShapes) => Float64Array {
  const panels = listPanels(antenna);
  const owners = Int32Array.from(screws, ({ panel }) => panel);
  const levers = Float64Array.from(
    screws.flatMap(({ panel, x, y }) => [...inFrame(panels[panel].frame, x, y), ...bendsAt(panels[panel], x, y)]),
  );
  // Every mode of error comes through here, so the loop calls nothing.
  return ({ planes, bends }) => {
    const heights = new Float64Array(owners.length);
    for (let i = 0; i < heights.length; i++) {
      const p = owners[i];
      heights[i] =
        planes[3 * p] +
        planes[3 * p + 1] * levers[4 * i] +
        planes[3 * p + 2] * levers[4 * i + 1] +
        bends[2 * p] * levers[4 * i + 2] +
        bends[2 * p + 1] * levers[4 * i + 3];
    }
    return heights;
  };
}
