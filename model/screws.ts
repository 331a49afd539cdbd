import { groupsOf } from '../numerics/basics/groups.js';
import type { Antenna } from './antenna.js';
import { InputError, within } from './input-error.js';
import { inFrame, type Panel, type Support, supportAt } from './layouts/layout.js';
import { checkScrew } from './layouts/polygon-spec.js';
import { findPanel, listPanels, panelAt, panelCount, panelName } from './panels.js';
import type { ScrewSpec, ScrewsSpec } from './scenario.generated.js';

export interface Screw extends Support {
  /** The index of the panel that it holds. */
  panel: number;
}

export type Bending = NonNullable<ScrewsSpec['bending']>;

/** A plane takes three screws. A fourth can twist the panel, and a fifth bulge it. */
export const BENDS: Record<Bending, number> = { none: 0, twist: 1, bulge: 2 };

function listedScrews(antenna: Antenna, list: ScrewSpec[]): Screw[] {
  const panels = listPanels(antenna);
  const screws = list.map(({ panel: name, name: own, xM, yM }, i) =>
    within(`list[${i}]`, () => {
      const holder = panelAt(antenna, xM, yM);
      const panel = name === undefined ? holder : findPanel(antenna, { name });
      if (panel < 0) throw new InputError(`no panel holds (${xM}, ${yM}) m`);
      const screw = { ...supportAt(String(own ?? ''), [xM, yM]), panel };
      checkScrew(panels[panel], holder === panel, screw);
      return screw;
    }),
  );
  return groupsOf(screws, ({ panel }) => panel)
    .sort(([a], [b]) => a.panel - b.panel)
    .flatMap((own) => own.map((screw, i) => ({ ...screw, name: screw.name || String(i + 1) })));
}

/** Every screw, panel by panel. */
export function listScrews(antenna: Antenna): Screw[] {
  const { list, insetM = 0, middle } = antenna.hardware?.screws ?? {};
  if (list) return listedScrews(antenna, list);
  return listPanels(antenna).flatMap((panel, index) => {
    if (insetM >= panel.depthAt(...panel.middle))
      throw new InputError(`an insetM of ${insetM} leaves no room on ${panelName(panel)}`);
    return [...panel.screws(insetM), ...(middle ? [supportAt('middle', panel.middle)] : [])].map((screw) => ({
      ...screw,
      panel: index,
    }));
  });
}

/** How many bends each panel is set by: those asked for, as far as its screws can make them. */
export function bendCounts(antenna: Antenna): number[] {
  const wanted = BENDS[antenna.hardware?.screws?.bending ?? 'none'];
  const counts = new Array<number>(panelCount(antenna)).fill(0);
  if (wanted > 0) for (const { panel } of listScrews(antenna)) counts[panel]++;
  return counts.map((screws) => Math.max(0, Math.min(wanted, screws - 3)));
}

export function checkScrews(antenna: Antenna): void {
  const { list, insetM, middle, bending = 'none' } = antenna.hardware?.screws ?? {};
  if (list && (insetM !== undefined || middle !== undefined))
    throw new InputError('listed screws stand where they are listed, so they take neither insetM nor middle');
  listScrews(antenna);
  if (!bendCounts(antenna).includes(BENDS[bending]))
    throw new InputError(
      `bending: a ${bending} takes ${3 + BENDS[bending]} screws, and no panel has as many. Add middle: true, or list them`,
    );
}

/** A panel's two bends at a point. The twist is ±1 at a rectangle's corners. The bulge is 0 there, and 1 at its centre. */
export function bendsAt(
  { alongSides: { frame, spread } }: Panel,
  x: number,
  y: number,
): [twist: number, bulge: number] {
  const [out, round] = inFrame(frame, x, y);
  const [a, b] = [out / spread[0], round / spread[1]];
  return [(a * b) / 3, 1 - (a * a + b * b) / 6];
}
