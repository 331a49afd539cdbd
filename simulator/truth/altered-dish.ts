import type { Antenna, Subreflector } from '../../model/antenna.js';
import { movedPolygons } from '../../model/layouts/polygon-spec.js';
import { listPanels, panelIndex } from '../../model/panels.js';
import type { FeedSpec } from '../../model/scenario.generated.js';
import type { MapPoints } from '../../model/surface-map.js';
import { subtractMultiple } from '../../numerics/linear-algebra/orthonormal.js';
import { type Dish, type Relief, reliefDetail, shapeAt } from '../relief.js';

/** The coordinate that changes its sign: 0 for x, 1 for y. */
export type MirrorAxis = 0 | 1;

/** The dish with every displacement multiplied. */
export function scaledDish(dish: Dish, factor: number): Dish {
  return { ...dish, reliefs: [combined(dish, (points) => points, [factor, factor, factor])] };
}

/** All of a dish's reliefs as one, read at other points, with factors on the height and on its two slopes. */
function combined(dish: Dish, source: (points: MapPoints) => MapPoints, factors: number[]): Relief {
  return {
    detail: reliefDetail(dish),
    addTo(shape, points) {
      const own = shapeAt(dish.reliefs, source(points));
      (['dz', 'slopeX', 'slopeY'] as const).forEach((part, i) => subtractMultiple(shape[part], own[part], -factors[i]));
    },
  };
}

export function mirroredAngle(angle: number, axis: MirrorAxis): number {
  return (axis === 0 ? Math.PI : 0) - angle;
}

export function mirroredFeed(feed: FeedSpec, axis: MirrorAxis): FeedSpec {
  return {
    ...feed,
    offsetM: feed.offsetM?.map((step, i) => (i === axis ? -step : step)),
    tiltDeg: axis === 0 && feed.tiltDeg ? -feed.tiltDeg : feed.tiltDeg,
  };
}

/** A shift changes its sign along the mirrored axis, and a rotation about the other. */
export function mirroredPlace(shift: number[], tilt: number[], axis: MirrorAxis): [shift: number[], tilt: number[]] {
  return [shift.map((step, i) => (i === axis ? -step : step)), tilt.map((angle, i) => (i === axis ? angle : -angle))];
}

function mirroredSubreflector(sub: Subreflector, axis: MirrorAxis): Subreflector {
  const [shift, tilt] = mirroredPlace(sub.shift, sub.tilt, axis);
  const signOf = (m: number): number => (m < 0 ? -1 : 1) * (axis === 0 && m % 2 ? -1 : 1);
  const bends = sub.bends.map((bend) => ({ ...bend, height: signOf(bend.m) * bend.height }));
  return { ...sub, shift, tilt, bends, axisTilt: axis === 0 ? -sub.axisTilt : sub.axisTilt };
}

/** For each panel, the index of its image. A mirror turns the order within each ring round, and keeps that of polygons. */
export function mirroredPanels(antenna: Antenna): number[] {
  return listPanels(antenna).map(({ ring, number }) =>
    antenna.polygons ? number - 1 : panelIndex(antenna, ring, antenna.rings[ring - 1].panels + 1 - number),
  );
}

export function mirroredDish(dish: Dish, axis: MirrorAxis): Dish {
  const { rings, struts, missingPanels, apertureOffset, subreflector } = dish.antenna;
  const twins = mirroredPanels(dish.antenna);
  const [signX, signY] = axis === 0 ? [-1, 1] : [1, -1];
  const source = ({ x, y, area, panel }: MapPoints): MapPoints => ({
    x: x.map((value) => signX * value),
    y: y.map((value) => signY * value),
    area,
    panel: panel.map((p) => twins[p]),
  });
  return {
    ...dish,
    antenna: {
      ...dish.antenna,
      rings: rings.map((ring) => ({ ...ring, offset: mirroredAngle(ring.offset, axis) })),
      polygons: movedPolygons(dish.antenna.polygons, ([x, y]) => [signX * x, signY * y]),
      hardware: undefined,
      struts: struts && { ...struts, angle: mirroredAngle(struts.angle, axis) },
      apertureOffset: apertureOffset && signX * apertureOffset,
      subreflector: subreflector && mirroredSubreflector(subreflector, axis),
      missingPanels: missingPanels?.map((p) => twins[p]),
    },
    feed: mirroredFeed(dish.feed, axis),
    reliefs: [combined(dish, source, [1, signX, signY])],
  };
}
