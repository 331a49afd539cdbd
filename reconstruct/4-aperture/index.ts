import type { Antenna } from '../../model/antenna.js';
import { meanPower } from '../../numerics/basics/complex.js';
import type { ApertureMask } from '../1-observation/aperture-mask.js';
import type { Observation } from '../1-observation/observation.js';
import type { Compared } from '../2-calibration/departure.js';
import { brightCentreWarnings } from './bright-centre.js';
import { findDarkPatches } from './dark-patches.js';
import { type Light, lightOf } from './light.js';
import { type ApertureLook, lookAtAperture } from './look.js';
import { rimWarnings } from './rim.js';
import { findShadows } from './shadows.js';

/** The aperture as the measured amplitude shows it. */
export interface ApertureFindings {
  /** With the shadows that were found. */
  observation: Observation;
  mask?: ApertureMask;
  /** The panels that are dark in some part that no shadow of the antenna covers. */
  darkPanels: number[];
  warnings: string[];
}

/** The data are looked at once they depart from the nominal field by this many standard deviations of the noise's power. */
const DEVIATIONS = 5;
/** And by this part of the power of one sample in all, which is less than a dark spot of one resolution takes. */
const LEAST_DEPARTURE = 0.2;

function mayHoldShadows({ values, departure, noise }: Compared): boolean {
  const count = values.re.length;
  const excess = meanPower(departure) - noise * noise;
  return (
    excess > Math.max((DEVIATIONS * noise * noise) / Math.sqrt(count), (LEAST_DEPARTURE * meanPower(values)) / count)
  );
}

export function examineAperture(compared: Compared): ApertureFindings {
  const { values, noise } = compared;
  const seenWith = (observation: Observation): [Antenna, ApertureLook, Light] | undefined => {
    const look = lookAtAperture(observation, values);
    const light = look && lightOf(observation.setup.antenna, look, noise);
    return light && [observation.setup.antenna, look, light];
  };
  const declared = compared.observation;
  const first = mayHoldShadows(compared) ? seenWith(declared) : undefined;
  if (!first) return { observation: declared, darkPanels: [], warnings: [] };
  const withAntenna = (antenna: Antenna): Observation => ({ ...declared, setup: { ...declared.setup, antenna } });
  const { antenna, warnings } = findShadows(
    ...first,
    (other) => lookAtAperture(withAntenna(other), values) ?? first[1],
  );
  const observation = antenna === first[0] ? declared : withAntenna(antenna);
  const second = observation === declared ? first : seenWith(observation);
  const patches = second && findDarkPatches(...second);
  return {
    observation,
    mask: patches?.mask,
    darkPanels: patches?.panels ?? [],
    warnings: [
      ...rimWarnings(...first),
      ...brightCentreWarnings(first[1], first[2], noise),
      ...warnings,
      ...(patches?.warnings ?? []),
    ],
  };
}
