import { type Antenna, strutAngles } from '../model/antenna.js';
import type { Panel } from '../model/layouts/layout.js';
import { listPanels } from '../model/panels.js';
import { TURN, wrapAngle } from '../numerics/basics/angles.js';
import { oncePer } from '../numerics/basics/memo.js';

/** A shadow's half angle has a branch point at ρ = its half width. Bands end this many half widths beyond that. */
const GRADED_STEPS = [0, 1 / 256, 1 / 64, 1 / 16, 1 / 4, 1, 4, 16];
/** The skew is the tangent of that angle, and is capped here, in radians, since it is infinite at the branch point. */
const WIDEST_SKEW_ANGLE = 1.3;

/** A band of a panel within which the lit arcs change smoothly with ρ, so that Gauss's rule converges fast on it. */
export interface Patch {
  panel: number;
  inner: number;
  outer: number;
  /** The lit intervals of φ at a radius. Where no strut comes near, every radius gives the same array. */
  arcsAt(rho: number): [number, number][];
  /** The fastest that an end of an arc moves along it, per unit of radius. */
  skew: number;
}

/** Cuts the reflector along every edge of a panel or a shadow. */
export const litPatches = oncePer((antenna: Antenna): readonly Patch[] => {
  return listPanels(antenna).flatMap((panel, index) => {
    const inner = Math.max(panel.inner, antenna.blockageRadius);
    if (inner >= panel.outer || antenna.missingPanels?.includes(index)) return [];
    const half = (antenna.struts?.width ?? 0) / 2;
    const halfAngle = (rho: number): number => Math.asin(Math.min(1, half / rho));
    const struts = strutsNear(antenna, panel, halfAngle(inner || half));
    // At ρ = 2f the dish crosses the focal plane, behind which some feeds are dark. Rays end at the subreflector's image.
    const breaks = [
      2 * antenna.focalLength,
      antenna.subreflector?.byRays ? antenna.subreflector.litRadius : 0,
      ...shadowRadii(struts, panel, half),
    ];
    const radii = [
      inner,
      ...new Set(breaks.filter((rho) => rho > inner && rho < panel.outer).sort((a, b) => a - b)),
      panel.outer,
    ];
    const whole = arcsOutside([], 0, panel);
    return radii.slice(1).map((outer, i) => ({
      panel: index,
      inner: radii[i],
      outer,
      arcsAt: (rho) => (struts.length ? arcsOutside(struts, halfAngle(rho), panel) : whole),
      skew: struts.length ? Math.tan(Math.min(WIDEST_SKEW_ANGLE, halfAngle(radii[i] || half))) : 0,
    }));
  });
});

/** The angles, in rising order and on the panel's own turn, of the struts whose shadow comes within it. */
function strutsNear({ struts }: Antenna, { start, end }: Panel, reach: number): number[] {
  const middle = (start + end) / 2;
  return (struts ? strutAngles(struts) : [])
    .flatMap((angle) => [-TURN, 0, TURN].map((turn) => middle + wrapAngle(angle - middle) + turn))
    .filter((angle) => angle > start - reach && angle < end + reach)
    .sort((a, b) => a - b);
}

/** The radii at which a shadow's edge crosses a side of the panel or the next shadow. */
function shadowRadii(struts: number[], { start, end }: Panel, half: number): number[] {
  const gaps = struts.flatMap((angle, i) => [angle - start, angle - end, i ? (angle - struts[i - 1]) / 2 : 0]);
  const crossings = gaps.filter((gap) => Math.abs(gap) < Math.PI / 2).map((gap) => half / Math.abs(Math.sin(gap)));
  const graded = struts.length ? GRADED_STEPS.map((step) => half * (1 + step)) : [];
  return [...crossings, ...graded];
}

function arcsOutside(struts: number[], halfAngle: number, { start, end }: Panel): [number, number][] {
  const arcs: [number, number][] = [];
  let from = start;
  for (const angle of [...struts, Infinity]) {
    const to = Math.min(end, angle - halfAngle);
    if (to > from) arcs.push([from, to]);
    from = Math.max(from, angle + halfAngle);
  }
  return arcs;
}
