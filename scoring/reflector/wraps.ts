// One frequency gives the step from one panel to the next only to within a whole turn of phase.
import { pathFactor } from '../../model/antenna.js';
import { listPanels, type Panel, panelName } from '../../model/panels.js';
import { type Setup, wavelengthOf } from '../../model/setup.js';
import { panelMeans, type SurfaceMap } from '../../model/surface-map.js';
import { MM } from '../../model/units.js';
import { extent, largestMagnitude } from '../../numerics/basics/arrays.js';
import { cornerHeights, planeFit } from '../../reconstruct/6-settings/panel-settings.js';
import type { Dish } from '../../simulator/relief.js';
import { truePanels } from './surface.js';

/** A step found at more than this part of a turn is not much likelier than the one the other way. */
const DOUBTFUL_STEP = 0.3;

/** The displacement of a panel that makes one turn of phase. */
function turnAt(setup: Setup, { inner, outer }: Panel): number {
  return wavelengthOf(setup) / pathFactor(setup.antenna, (inner + outer) / 2);
}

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

function listed(setup: Setup, panels: Panel[]): string {
  const more = panels.length > 1 ? ` and ${panels.length - 1} more` : '';
  return `${panelName(panels[0])}${more}, where a turn of phase is ${(turnAt(setup, panels[0]) / MM).toPrecision(3)} mm`;
}

/** Names the panels that the truth shows to be a turn out, or else those that may be. */
export function wrapCautions(setup: Setup, map: SurfaceMap, truth?: Dish): string[] {
  const [least, greatest] = extent(map.dz);
  const trueMeans = truth && truePanels(truth).means;
  const reach = greatest - least + (trueMeans ? largestMagnitude(trueMeans) : 0);
  if (reach < (DOUBTFUL_STEP * wavelengthOf(setup)) / 2) return [];
  const panels = listPanels(setup.antenna);
  const steps = stepsOf(setup, panels, map);
  const steep = panels.filter((panel, p) => steps[p] > DOUBTFUL_STEP * turnAt(setup, panel));
  const means = panelMeans(map, map.dz, panels.length);
  const wrong = panels.filter(
    (panel, p) => trueMeans && Math.abs(means[p] - trueMeans[p]) > 0.5 * turnAt(setup, panel),
  );
  if (wrong.length > 0)
    return [`The map is over half a turn from the truth at ${listed(setup, wrong)}. A step of over half a turn wraps.`];
  if (steep.length === 0) return [];
  return [
    `The step is near half a turn at ${listed(setup, steep)}. It could as well be a whole turn the other way: check it at a lower frequency before setting it.`,
  ];
}
