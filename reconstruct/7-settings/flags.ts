import { listPanels } from '../../model/panels.js';
import { areasByPanel } from '../../model/surface-map.js';
import { nodesForDetail } from '../../simulator/quadrature.js';
import type { Inverted } from '../index.js';
import type { PanelSetter } from './screw-settings.js';
import { steepPanels } from './wraps.js';

/** Why a row deserves less trust, in the order in which a row lists them. */
export const FLAG_MEANINGS = {
  unsettled: 'the fit did not settle',
  'wrap-doubt': 'the step could as well be a whole turn of phase the other way',
  'unwrap-doubt': 'the phase jumps by over half a turn within the panel or at its edge',
  dark: 'the measured amplitude is low on part of the panel or all of it',
  shadowed: 'in part behind a strut or the blockage',
  masked: 'in part left out by the mask',
  'partly-mapped': 'the map covers under 60 % of the panel’s lit area',
  'piston-only': 'fitted without tilts',
  unbent: 'fitted without a bend that its screws allow',
  'maps-disagree': 'the maps that were averaged differ here by more than their error bars allow',
  unmeasured: 'the map says nothing of it',
} as const;

export type PanelFlag = keyof typeof FLAG_MEANINGS;

/** The flags that say a value may be far outside its error bar. */
export const DOUBTS: PanelFlag[] = ['unsettled', 'wrap-doubt', 'unwrap-doubt', 'dark', 'maps-disagree'];

/** A panel is whole with this part of its area lit or unmasked, and is well mapped with the second. */
const SHARES = { whole: 0.995, mapped: 0.6 };

/** The quadrature that measures a mask resolves this many radians across the dish, which is some 200 nodes. */
const MASK_DETAIL = 400;

export function panelFlags(
  { observation: { setup }, reconstruction, darkPanels, userMask }: Inverted,
  { planes: { tilted }, isBent }: PanelSetter,
): PanelFlag[][] {
  const { antenna } = setup;
  const { map, doubtful, isUnsettled } = reconstruction;
  const panels = listPanels(antenna);
  const nodes = nodesForDetail(antenna, userMask ? MASK_DETAIL / antenna.diameter : 0, 1e-4);
  const lit = areasByPanel(nodes, panels.length);
  const hidden = areasByPanel(
    { panel: nodes.panel, area: nodes.area.map((area, i) => (userMask?.hides(nodes.x[i], nodes.y[i]) ? area : 0)) },
    panels.length,
  );
  const [mapped, counted] = [map.area, map.weight ?? map.area].map((area) =>
    areasByPanel({ area, panel: map.panel }, panels.length),
  );
  const [steep, jumping] = [
    new Set(reconstruction.zernikeOrder ? [] : steepPanels(setup, map)),
    new Set(doubtful?.panel),
  ];
  return panels.map((panel, p) => {
    const [isMissing, isMeasured] = [antenna.missingPanels?.includes(p), counted[p] > 0];
    const holds: Record<PanelFlag, boolean | undefined> = {
      unsettled: isUnsettled && isMeasured,
      'wrap-doubt': steep.has(p),
      'unwrap-doubt': jumping.has(p),
      dark: isMissing || darkPanels.includes(p),
      shadowed: !isMissing && lit[p] < SHARES.whole * panel.area,
      masked: hidden[p] > (1 - SHARES.whole) * lit[p],
      'partly-mapped': isMeasured && mapped[p] < SHARES.mapped * lit[p],
      'piston-only': isMeasured && !tilted[p],
      unbent: isMeasured && tilted[p] && !isBent[p],
      'maps-disagree': false,
      unmeasured: !isMeasured,
    };
    return (Object.keys(FLAG_MEANINGS) as PanelFlag[]).filter((flag) => holds[flag]);
  });
}
