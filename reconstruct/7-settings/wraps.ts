// One frequency gives the step from one panel to the next only to within a whole turn of phase.
import { listPanels, type Panel, panelName } from '../../model/panels.js';
import { type Setup, turnAt, wavelengthOf } from '../../model/setup.js';
import type { SurfaceMap } from '../../model/surface-map.js';
import { MM } from '../../model/units.js';
import { extent, indicesWhere } from '../../numerics/basics/arrays.js';
import { cornerHeights, planeFit } from './panel-settings.js';

/** A step found at more than this part of a turn is not much likelier than the one the other way. */
const DOUBTFUL_STEP = 0.3;

/** How far each panel stands out from both of its neighbours in the ring, at the seams. A smooth surface has no such steps. */
function stepsOf(setup: Setup, panels: Panel[], map: SurfaceMap): number[] {
  const corners = cornerHeights(panels)(planeFit(setup.antenna, map).fit(map.dz));
  const atStart = (p: number): number => (corners[4 * p] + corners[4 * p + 3]) / 2;
  const atEnd = (p: number): number => (corners[4 * p + 1] + corners[4 * p + 2]) / 2;
  return panels.map(({ ring, number }, p) => {
    const count = setup.antenna.rings[ring - 1].panels;
    const [before, after] = [number - 2 + count, number].map((place) => p - number + 1 + (place % count));
    const [up, down] = [atStart(p) - atEnd(before), atEnd(p) - atStart(after)];
    return count > 1 && up * down > 0 ? Math.min(Math.abs(up), Math.abs(down)) : 0;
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
    `The step is near half a turn at ${withTurn(setup, steep)}. It could as well be a whole turn the other way: check it at a lower frequency before setting it.`,
  ];
}
