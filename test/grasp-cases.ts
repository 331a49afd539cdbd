export const GRASP_CASES = {
  focused: { taperDb: -10, offsetM: [0, 0, 0] },
  'defocus-15mm': { taperDb: -12, offsetM: [0, 0, 0.015] },
  'lateral-30mm': { taperDb: -12, offsetM: [0, 0.03, 0] },
};

/** The dish of the GRASP runs, with the feed's own field included as it is there. */
export function graspScenario(name, feed = {}) {
  return {
    version: 1,
    antenna: { diameterM: 0.6, focalLengthM: 0.24 },
    frequencyGHz: 20,
    feed: {
      type: 'gaussian',
      taperAngleDeg: 64.0107669601508,
      polarization: 'y',
      directRadiation: true,
      ...GRASP_CASES[name],
      ...feed,
    },
  };
}
