import { tableHeading, writeCsv } from '../../formats/csv.js';
import { listPanels, panelLabel } from '../../model/panels.js';
import type { OutputFiles } from '../../platform/files.js';
import type { BoundStudy, WindowFigures } from './study.js';

const rounded = (value: number): number => Number(value.toPrecision(6));

export function boundFiles({ result, setup, fit, sigmasMm }: BoundStudy): OutputFiles {
  const panels = listPanels(setup.antenna);
  const about = `Cramér–Rao standard deviations at an SNR of ${rounded(result.results[0].metrics.snrDb)} dB. Nuisance terms: ${fit.join(' ') || 'none'}. Empty means undetermined.`;
  const column = (name: keyof WindowFigures): number[] => result.windows.map((window) => rounded(window[name]));
  return {
    'panels.csv': writeCsv(
      {
        ring: panels.map(({ ring }) => ring),
        panel: panels.map(({ number }) => number),
        sigma_mm: sigmasMm.map(rounded),
        name: panels.map(panelLabel),
      },
      [tableHeading('panel bounds'), about],
    ),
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
  };
}
