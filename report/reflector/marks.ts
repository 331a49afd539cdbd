import type { MethodDetail } from '../../harness/reflector/analyse.js';
import { listPanels } from '../../model/panels.js';
import type { Marks } from '../heat-map.js';
import { MARK_LABELS, panelsToMark } from './doubts.js';
import { border, cross, innerBorder } from './outlines.js';

/** The panels whose value is in doubt, and those that have none. */
export function doubtMarks({ observation, survey }: MethodDetail): Marks[] {
  const panels = listPanels(observation.setup.antenna);
  const { doubtful, unmeasured } = panelsToMark(survey);
  return [
    { look: 'doubt', label: MARK_LABELS.doubt, outlines: doubtful.map((p) => innerBorder(panels[p])) },
    { look: 'unmeasured', label: MARK_LABELS.unmeasured, outlines: unmeasured.map((p) => cross(panels[p])) },
  ];
}

/** The same, and the panels that a sparse method names as displaced. */
export function panelMarks(method: MethodDetail): Marks[] {
  const panels = listPanels(method.observation.setup.antenna);
  const { namedPanels = [] } = method.reconstruction;
  return [
    { look: 'named', label: 'named', outlines: namedPanels.map((p) => border(panels[p])) },
    ...doubtMarks(method),
  ];
}
