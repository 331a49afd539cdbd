import { tableHeading, writeCsv } from '../../formats/csv.js';
import { scenarioText } from '../../formats/scenario-text.js';
import type { Antenna } from '../../model/antenna.js';
import { listPanels, panelLabel } from '../../model/panels.js';
import type { OutputFiles } from '../../platform/files.js';
import type { PowerBoundStudy } from './power.js';
import type { Campaign } from './campaign.js';
import type { MeasurementPlan } from './plan.js';
import type { WindowFigures } from './study.js';

const rounded = (value: number): number => Number(value.toPrecision(6));

function panelBounds(antenna: Antenna, sigmasMm: Float64Array, about: string): string {
  const panels = listPanels(antenna);
  const columns = {
    ring: panels.map(({ ring }) => ring),
    panel: panels.map(({ number }) => number),
    sigma_mm: sigmasMm.map(rounded),
    name: panels.map(panelLabel),
  };
  return writeCsv(columns, [tableHeading('panel bounds'), about]);
}

export function powerBoundFiles({ result, setup, sigmasMm }: PowerBoundStudy): OutputFiles {
  const { order } = result.results[0].metrics;
  const about = `Cramér–Rao standard deviations from maps of power. Unknown: ${order ? `the Zernike terms up to order ${order}` : 'every piston'}. Empty means undetermined.`;
  const column = (name: 'defocusMm' | 'boundRmsMm'): number[] => result.defocus.map((row) => rounded(row[name]));
  return {
    'panels.csv': panelBounds(setup.antenna, sigmasMm, about),
    'defocus.csv': writeCsv({ defocus_mm: column('defocusMm'), rms_sigma_mm: column('boundRmsMm') }, [
      tableHeading('defocus bounds'),
      about,
    ]),
  };
}

/** Written only by some runs, so an earlier run's must not be left to pass for this one's. */
export const PLAN_FILES = ['budget.csv', 'plan.yaml'];

function planFiles({ budget, snrDb, errorMm, scenario, rehearsedMm }: MeasurementPlan): OutputFiles {
  const columns = {
    cause: budget.map(({ cause }) => cause),
    adds_mm: budget.map(({ addsMm }) => rounded(addsMm)),
    total_mm: budget.map(({ totalMm }) => rounded(totalMm)),
  };
  const about = `RMS errors at an SNR of ${rounded(snrDb)} dB. Each total counts the causes above it too.`;
  const comment = [
    `A plan from "holodish bound". It promises an RMS error of ${Number(errorMm.toPrecision(3))} mm.`,
    'To check it, give this file to "holodish run". The run fails if the error is over 20 % more.',
  ];
  return {
    'budget.csv': writeCsv(columns, [tableHeading('error budget'), about]),
    ...(rehearsedMm !== undefined && { 'plan.yaml': scenarioText(scenario, comment) }),
  };
}

export function boundFiles({ result, setup, fit, sigmasMm, plan }: Campaign): OutputFiles {
  const about = `Cramér–Rao standard deviations at an SNR of ${rounded(result.results[0].metrics.snrDb)} dB. Nuisance terms: ${fit.join(' ') || 'none'}. Empty means undetermined.`;
  const column = (name: keyof WindowFigures): number[] => result.windows.map((window) => rounded(window[name]));
  return {
    'panels.csv': panelBounds(setup.antenna, sigmasMm, about),
    'windows.csv': writeCsv(
      {
        half_width_deg: column('halfWidthDeg'),
        resolution_m: column('resolutionM'),
        rms_sigma_mm: column('boundRmsMm'),
        worst_sigma_mm: column('worstBoundMm'),
        cell_sigma_mm: column('cellBoundMm'),
      },
      [tableHeading('window bounds'), about],
    ),
    ...(plan && planFiles(plan)),
  };
}
