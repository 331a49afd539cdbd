import type { MethodDetail, ReflectorDetail } from '../../harness/reflector/analyse.js';
import type { Panel } from '../../model/layouts/layout.js';
import { listPanels, panelLabel } from '../../model/panels.js';
import { FLAG_MEANINGS, type PanelFlag } from '../../reconstruct/7-settings/flags.js';
import type { Survey } from '../../reconstruct/7-settings/survey.js';
import { type Content, html, type Markup } from '../html.js';
import { note, section } from '../page.js';
import { table } from '../table.js';
import { doubtsAmong, MARK_LABELS, panelsToMark } from './doubts.js';
import { type Correction, correctionsOf, ranked, signedMm, sizeText } from './ranking.js';

const ROWS = { measured: 12, simulated: 4 };
/** Marked panels beyond this many are folded away, since a fit that did not settle marks them all. */
const MOST_MARKED = 12;

function flagCounts({ flags }: Survey): Content {
  const counts = Object.entries(FLAG_MEANINGS).flatMap(([flag, meaning]) => {
    const count = flags.filter((list) => list.includes(flag as PanelFlag)).length;
    return count > 0 ? [`${count} ${flag} (${meaning})`] : [];
  });
  return counts.length > 0 && note(`Of all ${flags.length} panels: ${counts.join('; ')}.`);
}

/** The mark leads its row, since on a narrow screen the flags at the row's end are out of sight. */
export function markOf(flags: PanelFlag[]): Content {
  if (flags.includes('unmeasured')) return html`<mark title="${MARK_LABELS.unmeasured}">×</mark> `;
  return doubtsAmong(flags).length > 0 && html`<mark title="${MARK_LABELS.doubt}">?</mark> `;
}

const raise = (displacement: number): string => signedMm(-displacement);

export function flagsOf(flags: PanelFlag[]): Content {
  return flags.map((flag, i) => html`${i > 0 && ', '}<span class="whole">${flag}</span>`);
}

function tableOf(panels: Panel[], survey: Survey, corrections: Correction[]): Markup {
  const { means, flags } = survey;
  const rows = corrections.map(({ panel: p, size, tilt }) => [
    html`<span class="whole">${markOf(flags[p])}${panelLabel(panels[p])}</span>`,
    Number.isNaN(size) ? null : html`<b>${raise(means.value[p])}</b>`,
    means.sigma[p] > 0 ? sizeText(means.sigma[p]) : null,
    raise(means.bias[p]),
    ...[tilt, size].map((length) => (Number.isNaN(size) ? null : sizeText(length))),
    flagsOf(flags[p]),
  ]);
  const columns = ['Raise (mm)', '± σ', 'Bias', 'Tilt', 'Size'];
  return table(['Panel', ...columns.map((heading) => ({ heading, numeric: true })), 'Flags'], rows);
}

/** The largest corrections, and then every marked panel that is not among them. */
function methodTables(panels: Panel[], { survey }: MethodDetail, count: number): Content {
  const corrections = correctionsOf(panels, survey);
  const largest = ranked(corrections).slice(0, count);
  const { doubtful, unmeasured } = panelsToMark(survey);
  const marked = [...doubtful, ...unmeasured].map((p) => corrections[p]).filter((one) => !largest.includes(one));
  const [shown, folded] = [[...largest, ...marked.slice(0, MOST_MARKED)], marked.slice(MOST_MARKED)];
  return [
    shown.length > 0 ? tableOf(panels, survey, shown) : html`<p>No panel needs a correction.</p>`,
    folded.length > 0 &&
      html`<details>
        <summary>${folded.length} more in doubt or not measured</summary>
        ${tableOf(panels, survey, folded)}
      </details>`,
    flagCounts(survey),
  ];
}

export function correctionsSection({ setup, truth, methods }: ReflectorDetail): Markup {
  const panels = listPanels(setup.antenna);
  return section(
    'Largest corrections',
    note(
      'Positive means raise: move toward the sky, along z. Raise is for the panel’s mean, and bias is what the map’s blur ',
      'adds to it: the true correction is expected at raise less bias, ± σ. Tilt is the RMS over the panel of as much of its ',
      'tilt as stands out from the error bars. Panels are ranked by size, which is the RMS of the mean and that tilt together.',
      panels[0].name === undefined &&
        ' R2P5 is ring 2, panel 5. Rings count outward, and panels anticlockwise from the right, or from their ring’s offset.',
      methods.some(({ reconstruction }) => Object.keys(reconstruction.terms).length > 0) &&
        ' The fitted terms pass over panels that stand far out from the rest, so a lone fault is given whole.',
    ),
    methods.some(({ survey }) => survey.flags.some(markOf)) &&
      note(
        html`<mark>?</mark> is in doubt, and may be far outside its error bar. <mark>×</mark> was not measured. Both are
          listed whatever their size.`,
      ),
    methods.map((method) => [
      methods.length > 1 && html`<h3>${method.label}</h3>`,
      methodTables(panels, method, truth ? ROWS.simulated : ROWS.measured),
    ]),
  );
}
