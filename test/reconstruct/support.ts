import { prepareInversion, simulate } from '../../library/index.js';

export const MAP_METHODS = ['svd', 'fft', 'backus-gilbert'];
export const METHODS = [...MAP_METHODS, 'panel-fit', 'sparse'];

/** The scenario without its truth, which is all that the reconstruction is given. */
export function observerOf({ version, antenna, frequencyGHz, feed, measurement }, method) {
  const { pivotZM, rangeM, rangeProfile, noise } = measurement;
  return {
    version,
    antenna,
    frequencyGHz,
    feed,
    measurement: { pivotZM, rangeM, rangeProfile, noise },
    reconstruct: [typeof method === 'string' ? { method } : method],
  };
}

/** Prepares a method once. The function that it gives measures the dish with the given changes, and inverts that. */
export async function inverter(scenario, method, options) {
  const invert = await prepareInversion(observerOf(scenario, method), await simulate(scenario), options);
  return async (changes = {}, draw = 0) => invert(await simulate({ ...scenario, ...changes }, { draw }));
}

export async function recover(scenario, method, options) {
  return (await inverter(scenario, method, options))();
}

export const meanOf = ({ panels }, ring, panel) => panels.find((one) => one.ring === ring && one.panel === panel).dzMm;

export const rms = (values) => Math.sqrt(values.reduce((total, value) => total + value * value, 0) / values.length);

/** The RMS difference between a map and a function of x and y, in mm. */
export const mapError = ({ surface: { xM, yM, dzMm } }, truth) => rms(dzMm.map((dz, i) => dz - truth(xM[i], yM[i])));

/** The diameter of a disc as large as the part of the map above half its peak. */
export function peakWidth({ surface: { dzMm, areaM2 } }) {
  const peak = dzMm.reduce((a, b) => Math.max(a, b));
  return 2 * Math.sqrt(areaM2.reduce((total, area, i) => total + (dzMm[i] > peak / 2 ? area : 0), 0) / Math.PI);
}
