import { extent } from '../numerics/basics/arrays.js';
import { type PowerBoundStudy, POWER_BOUND_METRICS } from '../studies/bound/power.js';
import { html } from './html.js';
import { PALETTE, lineChart } from './line-chart.js';
import { formatBrief } from './number-format.js';
import { page, figureRow, figure, section, facts } from './page.js';
import { setupFacts } from './reflector/setup.js';
import { masthead, metricsSection } from './verdict.js';

/** A defocus whose bound is within this factor of the least is as good. */
const AS_GOOD = 1.1;

/** The answer in words, for the page and for the terminal. */
export function powerBoundSentences({ result: { results, defocus } }: PowerBoundStudy): string[] {
  const { order, boundRmsMm, bestDefocusMm, bestBoundRmsMm, targetMm, snrForTargetDb, peakOverNoiseForTarget } =
    results[0].metrics;
  const good = extent(
    defocus.filter((row) => row.boundRmsMm <= AS_GOOD * bestBoundRmsMm).map(({ defocusMm }) => defocusMm),
  );
  const [least, greatest] = good.map((size) => formatBrief(size, 3));
  const needs = [
    snrForTargetDb !== undefined && `an SNR of ${snrForTargetDb.toFixed(1)} dB on the field`,
    peakOverNoiseForTarget !== undefined &&
      `a peak ${formatBrief(peakOverNoiseForTarget, 3)} times the noise on the power`,
  ];
  return [
    `No unbiased method measures ${order ? `the surface up to Zernike order ${order}` : 'the pistons'} to better than ${formatBrief(boundRmsMm, 3)} mm RMS.`,
    `The best defocus is ${formatBrief(bestDefocusMm, 3)} mm, for a bound of ${formatBrief(bestBoundRmsMm, 3)} mm.` +
      (least === greatest ? '' : ` From ${least} to ${greatest} mm, the bound is within 10 % of that.`),
    ...(targetMm ? [`An accuracy of ${formatBrief(targetMm)} mm takes ${needs.filter(Boolean).join(', and ')}.`] : []),
  ];
}

export function powerBoundReport(study: PowerBoundStudy, description?: string): string {
  const { result, setup, samples, defocusMm } = study;
  const [{ metrics, warnings }] = result.results;
  const curve = {
    x: result.defocus.map((row) => row.defocusMm),
    y: result.defocus.map((row) => row.boundRmsMm),
    colour: PALETTE[0],
  };
  const chart = lineChart({
    title: 'Accuracy against defocus',
    x: { label: 'Largest defocus of the set (mm)' },
    y: { label: 'Least standard deviation (mm)', domain: [0, 1.08 * extent(curve.y)[1]] },
    series: [curve, { ...curve, style: 'points' }],
    rules: [
      { x: defocusMm, label: 'this scenario' },
      { y: metrics.targetMm, label: 'target' },
    ],
  });
  const unknowns = `${metrics.order ? 'the Zernike terms' : 'every piston'}, the illumination, and each map’s gain, baseline and pointing`;
  return page(
    `${result.scenario}: bound`,
    masthead(`${result.scenario}: the Cramér–Rao bound`, { description, warnings }),
    powerBoundSentences(study).map((sentence) => html`<p><b>${sentence}</b></p>`),
    figureRow(
      figure(
        chart,
        'Every map’s defocus is scaled alike, in the same window. Too little defocus hardly changes the beam, and too much spreads it into the noise.',
      ),
    ),
    section('Measurement', facts([...setupFacts(setup, samples), ['Unknown together', unknowns]])),
    metricsSection(result, POWER_BOUND_METRICS),
  );
}
