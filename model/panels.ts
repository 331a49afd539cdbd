import { oncePer } from '../numerics/basics/memo.js';
import type { Antenna } from './antenna.js';
import { InputError } from './input-error.js';
import type { Panel, PanelLayout } from './layouts/layout.js';
import { polygonLayout } from './layouts/polygons.js';
import { sectorAt, sectorLayout } from './layouts/sectors.js';

const ofRings = oncePer(sectorLayout);
export const layoutOfPolygons = oncePer(polygonLayout);

export function layoutOf({ rings, polygons }: Antenna): PanelLayout {
  return polygons ? layoutOfPolygons(polygons) : ofRings(rings);
}

export function listPanels(antenna: Antenna): Panel[] {
  return layoutOf(antenna).panels;
}

/** The index of the panel at a point, or −1. */
export function panelAt({ rings, polygons }: Antenna, x: number, y: number): number {
  // Pictures ask this of every pixel, and rings can answer without a list of their panels.
  return polygons ? layoutOfPolygons(polygons).at(x, y) : sectorAt(rings, x, y);
}

/** For a sentence. */
export function panelName({ ring, number, name }: Panel): string {
  return name === undefined ? `ring ${ring} panel ${number}` : `panel ${name}`;
}

/** For a table or a map. */
export function panelLabel({ ring, number, name }: Panel): string {
  return name ?? `R${ring}P${number}`;
}

/** The index of the panel that is given by its name, or by its ring and its number. */
export function findPanel(
  antenna: Antenna,
  { name, ring, panel }: { name?: string | number; ring?: number; panel?: number },
): number {
  if (name === undefined && ring && panel) return panelIndex(antenna, ring, panel);
  if (name === undefined || ring || panel) throw new InputError('expected either name, or ring and panel');
  const labels = listPanels(antenna).map(panelLabel);
  const index = labels.indexOf(String(name));
  if (index >= 0) return index;
  throw new InputError(`no panel is named "${name}": the names run from ${labels[0]} to ${labels.at(-1)}`);
}

export function panelCount({ rings }: Antenna): number {
  return rings.reduce((count, ring) => count + ring.panels, 0);
}

/** The place of a ring's panel in `listPanels`. */
export function panelIndex({ rings }: Antenna, ring: number, panel: number): number {
  if (ring > rings.length) throw new InputError(`ring ${ring} does not exist: expected 1 to ${rings.length}`);
  const { panels } = rings[ring - 1];
  if (panel > panels) throw new InputError(`panel ${panel} does not exist in ring ${ring}: expected 1 to ${panels}`);
  return rings.slice(0, ring - 1).reduce((index, earlier) => index + earlier.panels, panel - 1);
}

/** About the panel's RMS half width. A tilt's rise over it compares with a piston. */
export function tiltLever(panel: Panel): number {
  return Math.sqrt(panel.area / 12);
}

const MOST_NAMED = 8;

/** The first few of some panels by name, and the number of the rest. */
export function namesOfPanels(antenna: Antenna, indices: number[]): string {
  const panels = listPanels(antenna);
  const names = indices.slice(0, MOST_NAMED).map((index) => panelName(panels[index]));
  return names.join(', ') + (indices.length > MOST_NAMED ? ` and ${indices.length - MOST_NAMED} more` : '');
}
