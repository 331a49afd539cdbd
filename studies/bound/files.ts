import { tableHeading, writeCsv } from '../../formats/csv.js';
import type { Antenna } from '../../model/antenna.js';
import { listPanels, panelLabel } from '../../model/panels.js';
import type { OutputFiles } from '../../platform/files.js';
import type { PowerBoundStudy } from './power.js';
import type { BoundStudy, WindowFigures } from './study.js';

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

export function boundFiles({ result, setup, fit, sigmasMm }: BoundStudy): OutputFiles {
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
  };
}
