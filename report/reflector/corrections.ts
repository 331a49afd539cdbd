import type { MethodDetail, ReflectorDetail } from '../../harness/reflector/analyse.js';
import type { Antenna } from '../../model/antenna.js';
import { listPanels, type Panel, panelName } from '../../model/panels.js';
import { MM } from '../../model/units.js';
import { mean } from '../../numerics/statistics/moments.js';
import { FLAG_MEANINGS, type PanelFlag } from '../../reconstruct/7-settings/flags.js';
import type { Survey } from '../../reconstruct/7-settings/survey.js';
import { type Content, html, type Markup } from '../html.js';
import { note, section } from '../page.js';
import { table } from '../table.js';

const ROWS = { measured: 12, simulated: 4 };
const CORNERS = ['Inner start', 'Inner end', 'Outer end', 'Outer start'];
/** Corrections are given to this many decimals of a millimetre. */
const DECIMALS = 4;

const cornersOf = ({ corners }: Survey, panel: number): number[] => [
  ...corners.value.subarray(4 * panel, 4 * panel + 4),
];

/** The RMS of a panel's plane, so that a tilt counts as well as a piston. */
function sizeOf(survey: Survey, panel: number): number {
  const corners = cornersOf(survey, panel);
  const middle = mean(corners);
  return Math.sqrt(survey.means.value[panel] ** 2 + mean(corners.map((corner) => (corner - middle) ** 2)) / 3);
}

function raise(displacement: number): string {
  const size = Math.abs(displacement / MM).toFixed(DECIMALS);
  return (Number(size) === 0 ? '' : displacement > 0 ? '−' : '+') + size;
}

function flagCounts({ flags }: Survey): Content {
  const counts = Object.entries(FLAG_MEANINGS).flatMap(([flag, meaning]) => {
    const count = flags.filter((list) => list.includes(flag as PanelFlag)).length;
    return count > 0 ? [`${count} ${flag} (${meaning})`] : [];
  });
  return counts.length > 0 && note(`Of all ${flags.length} panels: ${counts.join('; ')}.`);
}

/** The panels that need any correction, the largest first. */
function ranked(panels: Panel[], survey: Survey): (Panel & { p: number })[] {
  return panels
    .map((panel, p) => ({ ...panel, p, size: sizeOf(survey, p) }))
    .filter(({ size }) => size / MM >= 10 ** -DECIMALS / 2)
    .sort((a, b) => b.size - a.size);
}

/** The first row of the table as a sentence, if it has one. */
export function largestCorrection(antenna: Antenna, survey: Survey): string[] {
  const panels = listPanels(antenna);
  const [first] = panels.length > 1 ? ranked(panels, survey) : [];
  if (!first) return [];
  const found = survey.means.value[first.p] / MM;
  const move = `${found > 0 ? 'lower' : 'raise'} its mean by ${Math.abs(found).toFixed(DECIMALS)} mm`;
  return [`The largest correction is at ${panelName(first)}: ${move}.`];
}

function correctionsOf(panels: Panel[], { survey }: MethodDetail, count: number): Content {
  const rows = ranked(panels, survey)
    .slice(0, count)
    .map(({ ring, number, p }) => [
      ring,
      number,
      html`<b>${raise(survey.means.value[p])}</b>`,
      survey.means.sigma[p] > 0 ? (survey.means.sigma[p] / MM).toFixed(DECIMALS) : null,
      ...cornersOf(survey, p).map(raise),
      survey.flags[p].join(', '),
    ]);
  const columns = ['Ring', 'Panel', 'Raise (mm)', '± σ', ...CORNERS].map((heading) => ({ heading, numeric: true }));
  return [
    rows.length > 0 ? table([...columns, 'Flags'], rows) : html`<p>No panel needs a correction.</p>`,
    flagCounts(survey),
  ];
}

export function correctionsSection({ setup, truth, methods }: ReflectorDetail): Markup {
  const panels = listPanels(setup.antenna);
  return section(
    'Largest corrections',
    note(
      'Positive means raise: move toward the sky, along z. The first figure is for the panel’s mean, and the other four ',
      'for its corners, with start and end in the order of rising φ. Panels are ranked by piston and tilt together.',
      methods.some(({ reconstruction }) => Object.keys(reconstruction.terms).length > 0) &&
        ' The fitted terms take up part of any large fault, so sound panels show small corrections that make up for it.',
    ),
    methods.map((method) => [
      methods.length > 1 && html`<h3>${method.label}</h3>`,
      correctionsOf(panels, method, truth ? ROWS.simulated : ROWS.measured),
    ]),
  );
}
