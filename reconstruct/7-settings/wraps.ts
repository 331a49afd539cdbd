// One frequency gives the step from one panel to the next only to within a whole turn of phase.
import type { Panel } from '../../model/layouts/layout.js';
import { layoutOf, listPanels, panelName } from '../../model/panels.js';
import { type Setup, turnAt, wavelengthOf } from '../../model/setup.js';
import type { SurfaceMap } from '../../model/surface-map.js';
import { MM } from '../../model/units.js';
import { extent, indicesWhere } from '../../numerics/basics/arrays.js';
import { planeFit, planeHeight } from './panel-settings.js';

/** A step found at more than this part of a turn is not much likelier than the one the other way. */
const DOUBTFUL_STEP = 0.3;

/** How far each panel stands out from its neighbours on both sides, at the seams. A smooth surface has no such steps. */
function stepsOf({ antenna }: Setup, panels: Panel[], map: SurfaceMap): number[] {
  const planes = planeFit(antenna, map).fit(map.dz);
  return panels.map((panel, p) => {
    const [up, down] = layoutOf(antenna)
      .flanks(p)
      .map(
        ({ point, neighbour }) =>
          planeHeight(planes, p, panel, point) - planeHeight(planes, neighbour, panels[neighbour], point),
      );
    return up * down > 0 ? Math.min(Math.abs(up), Math.abs(down)) : 0;
  });
}

export function withTurn(setup: Setup, panels: Panel[]): string {
  const more = panels.length > 1 ? ` and ${panels.length - 1} more` : '';
  return `${panelName(panels[0])}${more}, where a turn of phase is ${(turnAt(setup, panels[0]) / MM).toPrecision(3)} mm`;
}

/** The panels whose step could as well be a whole turn the other way. */
export function steepPanels(setup: Setup, map: SurfaceMap): number[] {
  const [least, greatest] = extent(map.dz);
  if (!(greatest - least >= (DOUBTFUL_STEP * wavelengthOf(setup)) / 2)) return [];
  const panels = listPanels(setup.antenna);
  const steps = stepsOf(setup, panels, map);
  return [...indicesWhere(panels.length, (p) => steps[p] > DOUBTFUL_STEP * turnAt(setup, panels[p]))];
}

export function wrapWarnings(setup: Setup, map: SurfaceMap): string[] {
  const panels = listPanels(setup.antenna);
  const steep = steepPanels(setup, map).map((p) => panels[p]);
  if (steep.length === 0) return [];
  return [
    `The step is near half a turn at ${withTurn(setup, steep)}. Phase repeats after each turn, so the true step to the neighbouring panels could as well be a whole turn the other way. Check it at a lower frequency before setting it.`,
  ];
}
