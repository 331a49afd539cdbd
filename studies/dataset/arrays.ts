export const DATASET_VERSION = 1;

/** What each file of a dataset holds. The manifest carries this table. */
export const ARRAYS = {
  index: { axes: 'sample', unit: '1', meaning: 'The number of each sample, from 0' },
  field: { axes: 'sample, direction', unit: '1', meaning: 'The measured co-polar F = k r exp(jkr) E; NaN where lost' },
  clean_field: { axes: 'sample, direction', unit: '1', meaning: 'The same before gains, noise and losses' },
  power: {
    axes: 'sample, map, direction',
    unit: '1',
    meaning: 'For maps of power, in place of field: the measured |F|^2; NaN where lost',
  },
  clean_power: {
    axes: 'sample, map, direction',
    unit: '1',
    meaning: 'The same before gains, baselines, noise and losses',
  },
  defocus_mm: { axes: 'map', unit: 'mm', meaning: 'The stated defocus of each map of power' },
  true_map_mm: { axes: 'sample, y, x', unit: 'mm', meaning: 'Displacement along z, toward the sky; 0 off the mask' },
  true_panels_mm: { axes: 'sample, panel', unit: 'mm', meaning: 'Its mean over the lit part of each panel' },
  u: { axes: 'direction', unit: '1', meaning: 'sin(theta) cos(phi)' },
  v: { axes: 'direction', unit: '1', meaning: 'sin(theta) sin(phi)' },
  range_m: { axes: 'direction', unit: 'm', meaning: 'The distance from the pivot; absent in the far field' },
  boresight: { axes: 'direction', unit: '1', meaning: '1 for a visit to the axis, else 0; absent without visits' },
  x_m: { axes: 'x', unit: 'm', meaning: 'The centres of the pixels' },
  y_m: { axes: 'y', unit: 'm', meaning: 'The centres of the pixels' },
  mask: { axes: 'y, x', unit: '1', meaning: '1 where the centre of the pixel is on the lit reflector, else 0' },
  ring: { axes: 'panel', unit: '1', meaning: 'The ring of each panel, from 1 at the centre' },
  panel: { axes: 'panel', unit: '1', meaning: 'Its number in the ring, from 1, rising with phi' },
  frequency_ghz: { axes: '', unit: 'GHz', meaning: 'The frequency' },
  format_version: { axes: '', unit: '1', meaning: 'The version of this layout' },
};

/** What a file's record holds. */
export interface FileNotes {
  /** Of each array, without its sample axis. */
  shapes: Record<string, number[]>;
  warnings: string[];
}
