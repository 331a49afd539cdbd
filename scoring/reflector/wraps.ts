import { listPanels } from '../../model/panels.js';
import { type Setup, turnAt } from '../../model/setup.js';
import { panelMeans, type SurfaceMap } from '../../model/surface-map.js';
import { withTurn, wrapWarnings } from '../../reconstruct/7-settings/wraps.js';
import type { Truth } from './truth.js';

/** Names the panels that the truth shows to be a turn out, or else those that may be. */
export function wrapCautions(setup: Setup, map: SurfaceMap, truth?: Truth): string[] {
  const panels = listPanels(setup.antenna);
  const means = truth && panelMeans(map, map.dz, panels.length);
  const wrong = means
    ? panels.filter((panel, p) => Math.abs(means[p] - truth.panels.means[p]) > turnAt(setup, panel) / 2)
    : [];
  return wrong.length > 0
    ? [
        `The map is over half a turn from the truth at ${withTurn(setup, wrong)}. A step of over half a turn of phase wraps, and comes back with the wrong sign and size. Measure at a lower frequency.`,
      ]
    : wrapWarnings(setup, map);
}
