// A plan in words, for the page and for the terminal, and its error budget.
import type { Metrics } from '../model/metrics.js';
import type { Campaign } from '../studies/bound/campaign.js';
import type { MeasurementPlan } from '../studies/bound/plan.js';
import { type Content, html } from './html.js';
import { formatBrief } from './number-format.js';
import { section } from './page.js';
import { table } from './table.js';

export const BUDGET_HEADINGS = ['Cause', 'Adds (mm)', 'Total so far (mm)'];
/** A bound with the fitted terms is worth a sentence from this many dB above the plan. */
const NOTABLE_DB = 1;

const inMm = (value: number): string => `${formatBrief(value, 3)} mm`;

/** Each unit's length in seconds, and the time from which it is used. */
const TIME_UNITS: [unit: string, size: number, from: number][] = [
  ['days', 86400, 2 * 86400],
  ['hours', 3600, 2 * 3600],
  ['minutes', 60, 2 * 60],
  ['s', 1, 1],
  ['ms', 1e-3, 1e-3],
];

function duration(seconds: number): string {
  const [unit, size] = TIME_UNITS.find(([, , from]) => seconds >= from) ?? ['µs', 1e-6];
  return `${formatBrief(seconds / size, 3)} ${unit}`;
}

function windowSentence({
  grid: { points, halfWidthDeg },
  stepDeg,
  resolutionM,
  isUsed,
}: NonNullable<Campaign['window']>): string {
  const raster = `${points} × ${points} samples over ±${halfWidthDeg}°, in steps of ${formatBrief(stepDeg, 3)}°, which resolves ${formatBrief(resolutionM, 2)} m`;
  return isUsed
    ? `The window is ${raster}.`
    : `The plan keeps the scenario's own window. If you leave out measurement.grid, it uses ${raster}.`;
}

function accuracySentences(
  { method, snrDb, errorMm, floorMm, meetsTarget, rehearsedMm, budget }: MeasurementPlan,
  { targetMm }: Metrics,
): string[] {
  const what = method.method === 'fft' ? 'fft maps the surface' : 'panel-fit measures the panels';
  const terms = method.fit.length > 0 ? `, with ${new Intl.ListFormat('en-GB').format(method.fit)} fitted` : '';
  const largest = budget.slice(1).toSorted((a, b) => b.addsMm - a.addsMm)[0] ?? budget[0];
  const isMissed = targetMm !== undefined && !meetsTarget;
  return [
    ...(isMissed
      ? [
          `No SNR reaches ${inMm(targetMm)}: ${inMm(floorMm)} is left however strong the signal. The largest cause is the ${largest.cause}.`,
        ]
      : []),
    `At an SNR of ${snrDb.toFixed(1)} dB, ${what} to ${inMm(errorMm)} RMS${terms}.` +
      (rehearsedMm === undefined ? '' : ` A simulated run of this plan gave ${inMm(rehearsedMm)}.`),
  ];
}

function timeSentence({ sampleS, mapHours, scanLimitedSnrDb }: Metrics): string {
  if (sampleS === undefined)
    return 'To learn how long the map takes, describe the source and the receivers under the key "observing".';
  const [sample, map] = [duration(sampleS), duration(3600 * mapHours)];
  if (scanLimitedSnrDb === undefined) return `That SNR takes ${sample} on each sample, and the whole map takes ${map}.`;
  return `That SNR takes ${sample} on each sample, but the dish cannot scan so fast. At its top speed the map takes ${map}, and has ${scanLimitedSnrDb.toFixed(1)} dB.`;
}

/** The one that matters most comes first. */
export function planSentences({ plan, window, result }: Campaign): string[] {
  const [{ metrics }] = result.results;
  const ofWindow = window ? [windowSentence(window)] : [];
  if (!plan) return ofWindow;
  const apart =
    plan.meetsTarget && metrics.fittedSnrForTargetDb > plan.snrDb + NOTABLE_DB
      ? [
          `A fitted term takes with it any surface of the same shape: a tilt of the whole dish, say, is counted as pointing. To measure that part of the surface to the same accuracy would take at least ${metrics.fittedSnrForTargetDb.toFixed(1)} dB.`,
        ]
      : [];
  return [...accuracySentences(plan, metrics), timeSentence(metrics), ...ofWindow, ...apart];
}

export function budgetSection({ plan }: Campaign): Content {
  return (
    plan &&
    section(
      'Error budget',
      html`<p>
        RMS errors at ${plan.snrDb.toFixed(1)} dB. Each line adds its cause to those above it, and errors add in
        squares.
      </p>`,
      table(
        BUDGET_HEADINGS,
        plan.budget.map(({ cause, addsMm, totalMm }) => [cause, addsMm, totalMm]),
      ),
    )
  );
}
