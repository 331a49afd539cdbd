// A map rounds off the steps between panels, and so returns too little of each. To measure that, the panels found are
// simulated as sharp planes and imaged again. The map's finest detail then shows how far such steps are really there.
import { listPanels, tiltLever } from '../../../model/panels.js';
import { dot, indicesWhere, largestMagnitude, pick } from '../../../numerics/basics/arrays.js';
import type { ComplexArray } from '../../../numerics/basics/complex.js';
import { createMemo } from '../../../numerics/basics/memo.js';
import { computeField } from '../../../simulator/field.js';
import { rigidRelief } from '../../../simulator/panel-reliefs.js';
import { shapeAt } from '../../../simulator/relief.js';
import type { Observation } from '../../1-observation/observation.js';
import { planeFit } from '../../7-settings/panel-settings.js';
import type { Blur } from '../method.js';
import { detailOf } from './detail.js';
import type { View } from './view.js';

/** A piston or a tilt is simulated if it stands this many standard deviations out, and is this part of the largest. */
const WORTH_SIMULATING = { deviations: 3.5, share: 0.01 };
/** Noise alone passes that in a few panels of a large dish. So while no more than this many do, each must stand further out. */
const FEW = { count: 4, deviations: 4.8 };
/** The blur is about a tenth of a step, so its field need not be exact. */
const TOLERANCE_DB = -75;
/** The steps found are short of the real ones by no more than this factor, or the window is too narrow to tell. */
const MOST_SHARE = 2;

/** Even of real steps, the blur is known only to about this part, and to this much more for each radian of the largest. */
const DOUBT = { least: 0.05, perRadian: 0.1 };

interface Imaged {
  sharp: Float64Array;
  seen: Float64Array;
  detail: Float64Array;
  /** The planes simulated over the planes found in their own image. */
  shortfall: number;
}

/** Gives the blur of maps on one view. `image` turns a simulated field into such a map. */
export function blurMeter(
  { setup, samples }: Observation,
  view: View,
  image: (field: ComplexArray) => Float64Array,
): (dz: Float64Array, panelNoise: Float64Array) => Blur | undefined {
  const { antenna } = setup;
  const { points } = view.mask;
  const planes = planeFit(antenna, points);
  // A tilt counts by the rise that it makes over the panel's RMS half width.
  const levers = Float64Array.from(listPanels(antenna).flatMap((panel) => [1, tiltLever(panel), tiltLever(panel)]));
  const risesOf = (dz: Float64Array): Float64Array => planes.fit(dz).map((value, i) => value * levers[i] || 0);
  const known = createMemo(24);

  function imaged(rises: Float64Array): Imaged {
    const surface = rigidRelief(
      antenna,
      rises.map((rise, i) => rise / levers[i]),
    );
    const seen = image(computeField({ ...setup, reliefs: [surface] }, samples, { toleranceDb: TOLERANCE_DB }).field.co);
    return {
      sharp: shapeAt([surface], points).dz,
      seen,
      detail: detailOf(view, seen),
      shortfall: dot(rises, rises) / dot(rises, risesOf(seen)),
    };
  }

  return (dz, panelNoise) => {
    if (levers.length === 3) return undefined;
    const found = risesOf(dz);
    const least = WORTH_SIMULATING.share * largestMagnitude(found);
    const sigmaOf = (i: number): number => panelNoise[Math.floor(i / 3)] || 0;
    const standsOut = (i: number, deviations: number): boolean =>
      Math.abs(found[i]) > Math.max(deviations * sigmaOf(i) * (i % 3 ? 1.5 : 1), least);
    const areFew = indicesWhere(found.length, (i) => standsOut(i, WORTH_SIMULATING.deviations)).length <= FEW.count;
    // Rounding to about the noise lets the draws of one dish share a few simulations.
    const rises = found.map((rise, i) => {
      if (!standsOut(i, (areFew ? FEW : WORTH_SIMULATING).deviations)) return 0;
      const unit = 2 ** Math.ceil(Math.log2(Math.max(1.5 * sigmaOf(i), least)));
      return unit * Math.round(rise / unit);
    });
    const moved = indicesWhere(rises.length, (i) => rises[i] !== 0);
    if (moved.length === 0) return undefined;
    const { sharp, seen, detail, shortfall } = known([...moved, ...pick(rises, moved)], () => imaged(rises));
    const share = Math.min(MOST_SHARE, Math.max(0, dot(detailOf(view, dz), detail) / dot(detail, detail) || 0));
    // If only a part a of the steps' power is real, each step is known to √(a·(1 − a)) of its size.
    const real = Math.min(1, share / shortfall) || 0;
    return {
      sharp,
      seen,
      share,
      doubt: Math.hypot(
        DOUBT.least + DOUBT.perRadian * Math.min(Math.PI, 2 * setup.wavenumber * largestMagnitude(rises)),
        Math.sqrt(Math.max(0, real * (1 - real))),
      ),
    };
  };
}
