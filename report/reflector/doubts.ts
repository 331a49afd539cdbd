import type { Antenna } from '../../model/antenna.js';
import { namesOfPanels } from '../../model/panels.js';
import { indicesWhere } from '../../numerics/basics/arrays.js';
import { DOUBTS, type PanelFlag } from '../../reconstruct/7-settings/flags.js';
import type { Survey } from '../../reconstruct/7-settings/survey.js';

/** The words for the two marks, which are the same in every table and picture. */
export const MARK_LABELS = { doubt: 'in doubt', unmeasured: 'not measured' };

export const doubtsAmong = (flags: PanelFlag[]): PanelFlag[] => flags.filter((flag) => DOUBTS.includes(flag));

/** The indices of the panels to mark. One that has no value has none to doubt, so no panel is in both lists. */
export function panelsToMark({ flags }: Survey): { doubtful: number[]; unmeasured: number[] } {
  const isUnmeasured = (p: number): boolean => flags[p].includes('unmeasured');
  return {
    doubtful: [...indicesWhere(flags.length, (p) => !isUnmeasured(p) && doubtsAmong(flags[p]).length > 0)],
    unmeasured: [...indicesWhere(flags.length, isUnmeasured)],
  };
}

/** A sentence for each kind of mark that some panel has. */
export function doubtRemarks(antenna: Antenna, survey: Survey): string[] {
  const { doubtful, unmeasured } = panelsToMark(survey);
  return [
    doubtful.length > 0 && `In doubt, and flagged in the tables: ${namesOfPanels(antenna, doubtful)}.`,
    unmeasured.length > 0 && `Not measured: ${namesOfPanels(antenna, unmeasured)}.`,
  ].filter((remark) => remark !== false);
}
