import type { Antenna } from '../../model/antenna.js';
import { listPanels, panelName } from '../../model/panels.js';
import { FLAG_MEANINGS } from '../../reconstruct/7-settings/flags.js';
import type { Survey } from '../../reconstruct/7-settings/survey.js';
import { doubtsAmong } from './doubts.js';
import { type Correction, correctionsOf, ranked, shows, sizeText, standsOut } from './ranking.js';

const wayOf = (displacement: number): string => (displacement > 0 ? 'lower' : 'raise');

function moveOf({ means: { value, sigma } }: Survey, { panel, tilt, size }: Correction): string {
  const bar = shows(sigma[panel]) ? ` ± ${sizeText(sigma[panel])}` : '';
  const move = `${wayOf(value[panel])} its mean by ${sizeText(value[panel])}${bar} mm`;
  if (sizeText(size) === sizeText(value[panel])) return move;
  return `${move}, and take out a tilt of at least ${sizeText(tilt)} mm RMS, which makes ${sizeText(size)} mm RMS in all`;
}

function doubtsOf({ flags }: Survey, { panel }: Correction): string[] {
  const doubts = doubtsAmong(flags[panel]).map((flag) => `${FLAG_MEANINGS[flag]} (${flag})`);
  return doubts.length > 0 ? [`That panel is in doubt: ${doubts.join('; ')}.`] : [];
}

function caveatsOf(survey: Survey, correction: Correction): string[] {
  const { means } = survey;
  const [value, sigma, bias] = [means.value, means.sigma, means.bias].map((list) => list[correction.panel]);
  const blur = `Allowing for the map's blur, ${wayOf(value - bias)} its mean by ${sizeText(value - bias)} mm.`;
  return [...(shows(bias) && Math.abs(bias) > sigma ? [blur] : []), ...doubtsOf(survey, correction)];
}

/** The first row of the table of corrections in sentences, with whatever speaks against taking it as it stands. */
export function largestCorrection(antenna: Antenna, survey: Survey): string[] {
  const panels = listPanels(antenna);
  const placeAndMove = (correction: Correction): string =>
    `${panelName(panels[correction.panel])}: ${moveOf(survey, correction)}`;
  const corrections = panels.length > 1 ? ranked(correctionsOf(panels, survey)) : [];
  const [first] = corrections;
  if (!first) return [];
  const opening = `The largest correction is at ${placeAndMove(first)}.`;
  const firm = corrections.find((correction) => standsOut(survey, correction));
  if (firm === first) return [opening, ...caveatsOf(survey, first)];
  // Dim panels have wide bars, and noise alone can lift one of them above a real fault.
  return [
    opening,
    ...doubtsOf(survey, first),
    'The errors or the blur could explain that, so the panel may be sound.',
    ...(firm ? [`The largest that they cannot explain is at ${placeAndMove(firm)}.`, ...caveatsOf(survey, firm)] : []),
  ];
}
