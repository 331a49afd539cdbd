import type { Antenna } from '../model/antenna.js';
import { inFrame } from '../model/layouts/layout.js';
import { listPanels } from '../model/panels.js';
import { bendsAt } from '../model/screws.js';
import { dot } from '../numerics/basics/arrays.js';
import type { Relief } from './relief.js';

/** Panels moved as rigid plates. `motions` holds, for each, a piston, a radial slope and a tangential slope. */
export function rigidRelief(antenna: Antenna, motions: Float64Array): Relief {
  const frames = listPanels(antenna).map(({ frame }) => frame);
  return {
    detail: 0,
    addTo({ dz, slopeX, slopeY }, { x, y, panel }) {
      for (let i = 0; i < x.length; i++) {
        const frame = frames[panel[i]];
        const at = 3 * panel[i];
        const alongX = motions[at + 1] * frame.cos - motions[at + 2] * frame.sin;
        const alongY = motions[at + 1] * frame.sin + motions[at + 2] * frame.cos;
        dz[i] += motions[at] + alongX * (x[i] - frame.x) + alongY * (y[i] - frame.y);
        slopeX[i] += alongX;
        slopeY[i] += alongY;
      }
    },
  };
}

/** Panels held at their corners, and blended between them. `corners` holds four heights for each. */
export function cornerRelief(antenna: Antenna, corners: Float64Array): Relief {
  const panels = listPanels(antenna);
  const weights = new Float64Array(12);
  return {
    detail: 0,
    addTo({ dz, slopeX, slopeY }, { x, y, panel }) {
      for (let i = 0; i < x.length; i++) {
        const at = 4 * panel[i];
        if (!corners[at] && !corners[at + 1] && !corners[at + 2] && !corners[at + 3]) continue;
        panels[panel[i]].blend(x[i], y[i], weights);
        for (let corner = 0; corner < 4; corner++) {
          dz[i] += corners[at + corner] * weights[corner];
          slopeX[i] += corners[at + corner] * weights[4 + corner];
          slopeY[i] += corners[at + corner] * weights[8 + corner];
        }
      }
    },
  };
}

/** Bent panels. `bends` holds a twist and a bulge for each, as `bendsAt` defines them. */
export function bentRelief(antenna: Antenna, bends: Float64Array): Relief {
  const panels = listPanels(antenna);
  return {
    detail: 0,
    addTo({ dz, slopeX, slopeY }, { x, y, panel }) {
      for (let i = 0; i < x.length; i++) {
        const [twist, bulge] = [bends[2 * panel[i]], bends[2 * panel[i] + 1]];
        if (!twist && !bulge) continue;
        const { frame, spread } = panels[panel[i]].alongSides;
        const [out, round] = inFrame(frame, x[i], y[i]);
        const radial = ((twist * round) / spread[1] - (bulge * out) / spread[0]) / (3 * spread[0]);
        const tangential = ((twist * out) / spread[0] - (bulge * round) / spread[1]) / (3 * spread[1]);
        dz[i] += dot([twist, bulge], bendsAt(panels[panel[i]], x[i], y[i]));
        slopeX[i] += radial * frame.cos - tangential * frame.sin;
        slopeY[i] += radial * frame.sin + tangential * frame.cos;
      }
    },
  };
}

/** Planes and bends together. Without a bend it is the planes alone, which cost less. */
export function panelRelief(antenna: Antenna, motions: Float64Array, bends: Float64Array): Relief {
  const parts = [rigidRelief(antenna, motions), ...(bends.some(Boolean) ? [bentRelief(antenna, bends)] : [])];
  return { detail: 0, addTo: (shape, points) => parts.forEach((part) => part.addTo(shape, points)) };
}
