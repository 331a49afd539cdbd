import { powerColumns, amplitudeOf } from '../../model/power-maps.js';
import type { FieldMap } from '../../model/samples.js';
import { MM } from '../../model/units.js';

/** The co-polar field F at the directions (u, v), as in a field file. */
export interface Field {
  u: Float64Array;
  v: Float64Array;
  /** Each sample's distance from the pivot. Absent in the far field. */
  rangeM?: Float64Array;
  /** When each sample was taken, in any unit. Absent, they were taken evenly in the order listed. */
  time?: Float64Array;
  /** Inverse variances, above 0 and on any scale. */
  weight?: Float64Array;
  /** Not 0 for a visit to the axis. */
  boresight?: Float64Array;
  re: Float64Array;
  im: Float64Array;
  /** Only for maps of power, which then follow one another: each sample's power and defocus. `re` is then the power's root, and `im` 0. */
  power?: Float64Array;
  defocusMm?: Float64Array;
  /** Which draw of a scenario `simulate` took. */
  draw?: number;
  /** What the command would have printed as warnings. */
  warnings?: string[];
}

export function publishedField({ samples, co, powerMaps }: FieldMap, warnings: string[]): Field {
  if (powerMaps) {
    const { power, defocus, ...all } = powerColumns(powerMaps);
    return {
      ...publishedField(amplitudeOf({ samples: all, power }), warnings),
      power,
      defocusMm: defocus.map((own) => own / MM),
    };
  }
  const { u, v, range, time, weight, boresight } = samples;
  return {
    u,
    v,
    ...(range && { rangeM: range }),
    ...(time && { time }),
    ...(weight && { weight }),
    ...(boresight && { boresight }),
    ...co,
    warnings,
  };
}
