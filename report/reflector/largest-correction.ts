import type { Antenna } from '../../model/antenna.js';
import { listPanels, panelName } from '../../model/panels.js';
import { FLAG_MEANINGS } from '../../reconstruct/7-settings/flags.js';
import type { Survey } from '../../reconstruct/7-settings/survey.js';
import { doubtsAmong } from './doubts.js';
import { type Correction, correctionsOf, ranked, shows, sizeText } from './ranking.js';

const wayOf = (displacement: number): string => (displacement > 0 ? 'lower' : 'raise');

function moveOf({ means: { value, sigma } }: Survey, { panel, tilt, size }: Correction): string {
  const bar = shows(sigma[panel]) ? ` ± ${sizeText(sigma[panel])}` : '';
  const move = `${wayOf(value[panel])} its mean by ${sizeText(value[panel])}${bar} mm`;
  if (sizeText(size) === sizeText(value[panel])) return move;
  return `${move}, and take out a tilt of at least ${sizeText(tilt)} mm RMS, which makes ${sizeText(size)} mm RMS in all`;
}

/** The first row of the table of corrections in sentences, with whatever speaks against taking it as it stands. */
export function largestCorrection(antenna: Antenna, survey: Survey): string[] {
  const panels = listPanels(antenna);
  const [first] = panels.length > 1 ? ranked(correctionsOf(panels, survey)) : [];
  if (!first) return [];
  const { value, sigma, bias } = survey.means;
  const p = first.panel;
  const sharp = value[p] - bias[p];
  const doubts = doubtsAmong(survey.flags[p]).map((flag) => `${FLAG_MEANINGS[flag]} (${flag})`);
  return [
    `The largest correction is at ${panelName(panels[p])}: ${moveOf(survey, first)}.`,
    shows(bias[p]) &&
      Math.abs(bias[p]) > sigma[p] &&
      `Allowing for the map's blur, ${wayOf(sharp)} its mean by ${sizeText(sharp)} mm.`,
    doubts.length > 0 && `That panel is in doubt: ${doubts.join('; ')}.`,
  ].filter((sentence) => sentence !== false);
}
