// The antenna cut along y = 0, to scale, with rays traced through it as it is declared. A wrong geometry sends them astray.
import { type Antenna, rimRadius } from '../../model/antenna.js';
import { feedPosition } from '../../model/optics/feed-place.js';
import { primeFocus, surfacePoint, surfaceSlope } from '../../model/optics/paraboloid.js';
import { subreflectorSurface } from '../../model/optics/subreflector.js';
import type { Setup } from '../../model/setup.js';
import { extent, linspace, type Vector } from '../../numerics/basics/arrays.js';
import { inner, minus, plus, times, unit } from '../../numerics/basics/vectors.js';
import { subreflectorFrames } from '../../simulator/optics/subreflector-currents.js';
import { html, Markup } from '../html.js';
import { PALETTE } from '../line-chart.js';
import { formatBrief } from '../number-format.js';
import { figure } from '../page.js';

const BOX = { width: 520, height: 380, margin: 14 };
const CURVE_POINTS = 61;
const RAYS = 8;
/** The rays end this part of the diameter above the highest point. */
const HEADROOM = 0.12;

type Line = Vector[];

/** Where a ray from inside the paraboloid meets it, by the root of the quadratic that stays finite for a vertical ray. */
function hitOnMain({ focalLength, apertureOffset = 0 }: Antenna, [x, , z]: Vector, [dx, , dz]: Vector): number {
  const [b, c] = [(x + apertureOffset) * dx - 2 * focalLength * dz, (x + apertureOffset) ** 2 - 4 * focalLength * z];
  return -c / (b + Math.sqrt(b * b - dx * dx * c));
}

const mirrored = (ray: Vector, normal: Vector): Vector =>
  minus(ray, times(normal, (2 * inner(ray, normal)) / inner(normal, normal)));

/** From the feed to the sky, by way of the point that should light the aperture at `x`. */
function traced(setup: Setup, x: number, top: number): Line {
  const { antenna } = setup;
  const path = [feedPosition(setup)];
  let ray = unit(minus(surfacePoint(antenna, x, 0), path[0]));
  if (antenna.subreflector) {
    const { point, normal } = subreflectorFrames(setup, antenna.subreflector)(x, 0);
    ray = mirrored(unit(minus(point, path[0])), normal);
    path.push(point);
  }
  const hit = plus(path.at(-1)!, times(ray, hitOnMain(antenna, path.at(-1)!, ray)));
  const rising = mirrored(ray, [-surfaceSlope(antenna, hit[0], 0)[0], 0, 1]);
  return [...path, hit, plus(hit, times(rising, (top - hit[2]) / Math.max(rising[2], 0.5)))];
}

export function sideView(setup: Setup): Markup {
  const { antenna } = setup;
  const { subreflector: sub, rings, blockageRadius, diameter } = antenna;
  const across = (from: number, to: number, pointAt: (x: number, y: number) => Vector): Line =>
    Array.from(linspace(from, to, CURVE_POINTS), (x) => pointAt(x, 0));
  const dish = rings.flatMap(({ inner: from, outer }) =>
    [1, -1].map((side) => across(side * from, side * outer, (x) => surfacePoint(antenna, x, 0))),
  );
  const mirror = sub ? [across(-sub.litRadius, sub.litRadius, subreflectorSurface(antenna, sub))] : [];
  const [feed, focus] = [feedPosition(setup), primeFocus(antenna)];
  const top = extent([...dish, ...mirror, [feed, focus]].flat().map(([, , z]) => z))[1] + HEADROOM * diameter;
  const [hole, reach] = [
    Math.max(rings[0].inner, blockageRadius),
    Math.min(rimRadius(antenna), sub?.litRadius ?? Infinity),
  ];
  const rays = Array.from(linspace(hole + 0.1 * (reach - hole), reach, RAYS / 2)).flatMap((x) =>
    [x, -x].map((at) => traced(setup, at, top)),
  );
  const all = [...dish, ...mirror, ...rays, [feed, focus]].flat();
  const [[left, right], [low, high]] = [0, 2].map((axis) => extent(all.map((point) => point[axis])));
  const scale = Math.min(BOX.width / (right - left), BOX.height / (high - low));
  const place = ([x, , z]: Vector): string[] =>
    [x - left, high - z].map((length) => (BOX.margin + scale * length).toFixed(1));
  const pathOf = (lines: Line[]): string => lines.map((line) => `M${line.map(place).join('L')}`).join('');
  const dot = (point: Vector, colour: string): Markup =>
    html`<circle cx="${place(point)[0]}" cy="${place(point)[1]}" r="4" fill="${colour}" />`;
  const size = [right - left, high - low].map((length) => (scale * length + 2 * BOX.margin).toFixed(0));
  const [blue, red, green, , amber] = PALETTE;
  return figure(
    html`<div class="chart" style="max-width: ${size[0]}px">
      <svg viewBox="0 0 ${size.join(' ')}" role="img" aria-label="The antenna from the side, with its rays">
        <path d="${pathOf(rays)}" fill="none" stroke="${amber}" stroke-width="0.9" />
        <path
          d="${pathOf([...dish, ...mirror])}"
          fill="none"
          stroke="${blue}"
          stroke-width="3"
          stroke-linecap="round"
        />
        ${sub && dot(focus, green)}${dot(feed, red)}
      </svg>
    </div>`,
    [
      `The antenna as declared, to scale, with x to the right and z up. The picture is ${formatBrief(right - left)} m wide. The feed is red`,
      sub ? ', and the prime focus green. ' : '. ',
      'Where all is in place, the rays leave parallel.',
    ],
  );
}
