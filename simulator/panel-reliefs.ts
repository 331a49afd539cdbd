import type { Antenna } from '../model/antenna.js';
import { listPanels, panelFrame } from '../model/panels.js';
import { wrapAngle } from '../numerics/basics/angles.js';
import type { Relief } from './relief.js';

/** Panels moved as rigid plates. `motions` holds, for each, a piston, a radial slope and a tangential slope. */
export function rigidRelief(antenna: Antenna, motions: Float64Array): Relief {
  const frames = listPanels(antenna).map(panelFrame);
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

/** Panels held at their corners, and linear in ρ and in φ between them. `corners` holds four heights for each. */
export function cornerRelief(antenna: Antenna, corners: Float64Array): Relief {
  const panels = listPanels(antenna);
  return {
    detail: 0,
    addTo({ dz, slopeX, slopeY }, { x, y, panel }) {
      for (let i = 0; i < x.length; i++) {
        const at = 4 * panel[i];
        const [innerStart, innerEnd, outerEnd, outerStart] = [
          corners[at],
          corners[at + 1],
          corners[at + 2],
          corners[at + 3],
        ];
        if (!innerStart && !innerEnd && !outerEnd && !outerStart) continue;
        const { inner, outer, start, end } = panels[panel[i]];
        const rho = Math.sqrt(x[i] * x[i] + y[i] * y[i]) || Number.MIN_VALUE;
        const out = (rho - inner) / (outer - inner);
        const round = 0.5 + wrapAngle(Math.atan2(y[i], x[i]) - (start + end) / 2) / (end - start);
        const innerHeight = innerStart + round * (innerEnd - innerStart);
        const outerHeight = outerStart + round * (outerEnd - outerStart);
        const radial = (outerHeight - innerHeight) / (outer - inner);
        const tangential =
          ((1 - out) * (innerEnd - innerStart) + out * (outerEnd - outerStart)) / ((end - start) * rho);
        dz[i] += innerHeight + out * (outerHeight - innerHeight);
        slopeX[i] += (radial * x[i] - tangential * y[i]) / rho;
        slopeY[i] += (radial * y[i] + tangential * x[i]) / rho;
      }
    },
  };
}
