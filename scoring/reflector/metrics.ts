import type { Metrics } from '../../model/metrics.js';

/** Every metric of a reflector scenario, with its meaning. All means are weighted by area. */
export const REFLECTOR_METRICS = {
  trueRmsBeforeMm: 'RMS of the true surface about its mean, before any panel is set',
  trueRmsAfterMm: 'The same once each panel is set as the method says, and the fitted terms are put right',
  trueGainBeforeDb: 'True gain before the setting, relative to a perfect dish',
  trueGainAfterDb: 'The same after it',
  displacedPanels: 'Number of panels that are truly displaced',
  testTruthMm: 'True mean of the displaced panels',
  testMeanMm: 'Mean of the map over the displaced panels',
  testRmsMm: 'RMS of the map over the displaced panels',
  testStdMm: 'Standard deviation of the map over the displaced panels',
  rmsUMm: 'RMS_U: RMS of the map over the rest of the reflector',
  qT: 'Q_T: testRmsMm over rmsUMm, which says how clearly the displaced panels stand out',
  worstOtherPanelMm: 'Largest absolute mean of an undisplaced panel',
  panelErrorRmsMm: 'RMS error of the panel means against the truth',
  worstPanelErrorMm: 'Largest error of a panel mean',
  mapErrorRmsMm: 'RMS error of the map against the truth',
  mappedShare: 'Part of the lit reflector that the map covers',
  conventionFaults:
    'Mistakes in the map, such as a mirrored axis, a wrong sign or a missing term. Computed only if expected',
  linearityError: 'How far the panel means depart from proportion, as a part of the largest. Computed only if expected',
  mirrorError:
    'How far the panel means of a mirrored dish depart from the mirror image, as a part of the largest. Computed only if expected',
  noiseGrowth:
    'Factor by which the noise on the map grows when the SNR falls by 20 dB: 10 for a linear method. Computed only if expected',
  boundRmsMm: 'RMS over panels of the Cramér–Rao bound on pistons, with no nuisance terms',
  testBoundMm: 'The same bound, over the displaced panels',
  mapBoundMm: 'For oof: the same bound on the map, for Zernike terms up to the order that was fitted',
  errorOverBound: 'panelErrorRmsMm as a multiple of boundRmsMm. For oof, mapErrorRmsMm as a multiple of mapBoundMm',
  coverage: 'Part of the panels whose 95 % interval holds the truth. The interval is the mean less its bias, ± 1.96 σ',
  panelSigmaRmsMm: 'RMS of the error bars of the panel means',
  errorOverSigma:
    'RMS error of the panel means, less their bias, over the RMS of their error bars. Near 1 if the bars are right',
  harmonics: 'N_H: azimuthal harmonics used',
  singularValues: 'N_v: singular values used',
  resolutionM: 'Size of the finest detail that the map resolves',
  graphicalResolutionM: 'Distance between map points',
  targetShare: 'Part of each Backus–Gilbert average that comes from within its target',
  chiSquare: 'χ² of the fit',
  reducedChiSquare:
    'χ² per degree of freedom. For a map: the power that the data put outside the rim, over that of the white noise',
  residualDb: 'RMS of what the fit leaves, or for a map of what lies outside the rim, relative to the RMS of the field',
  leftOutSamples: 'Samples left out as spikes, dead or stray',
  phaseWanderDeg: 'RMS wander of the phase along the scan, if the data show one',
  gainWanderDb: 'The same for the gain',
  phaseDriftDeg: 'Steady change of phase from the first sample to the last, if the data show one',
  gainDriftDb: 'The same for the gain',
  jitterArcsec: 'RMS jitter of the pointing on each axis, if the data show any',
  lagSteps:
    'How far each row lags along its direction of travel, in steps, if the data show a lag or one was calibrated',
  iterations: 'Steps that the fit, or Misell’s iteration, took',
  order: 'The highest radial order of the Zernike terms that oof fitted',
  illuminationOrder: 'On maps of power: the degree of the polynomial that corrected the illumination',
  worstResidualPercent: 'On maps of power: RMS of what the fit leaves of the worst map, as a part of that map’s peak',
  undetermined: 'Unknowns that the data leave open',
  namedPanels: 'Panels that sparse holds to be displaced',
  namedExactly: '1 if those are exactly the displaced panels, else 0',
  surfaceRmsMm: 'RMS of the map about its mean',
  weightedRmsMm: "The same, weighted by the illumination's amplitude",
  maps: 'The number of maps that were averaged',
  mapScatterRatio: 'How much those maps differ, over what their error bars allow',
  mapExcessMm: 'The further error of each map that would explain their scatter',
  correctedRmsMm: 'RMS left once every panel is set by piston, tilts and any bends that its screws allow',
  correctedWeightedRmsMm: "The same, weighted by the illumination's amplitude",
  gainToWinDb: 'Gain that setting the panels would win, at this frequency',
  snrDb: 'Power of the strongest sample over the noise in one sample, as given, or as the data show it',
  mapPoints: 'Points in the map',
  shadowedPoints: 'Points masked by the blockage, the struts or a missing panel',
  outsideWindowPoints: 'Points masked because their rays pass outside the window',
  barelyLitPoints: 'Points masked for lying 30 dB below the brightest',
  fringePoints: 'Points masked for lying in the dim fringe of a blurred edge',
  maskedPoints: 'Points masked for being dark in the measured amplitude, or by the mask',
  doubtfulPoints: 'Points where phase unwrapping is unreliable',
} satisfies Record<string, string>;

export type ReflectorMetric = keyof typeof REFLECTOR_METRICS;

/** The metrics to show first where there is room for few: those against the truth, and then those that need none. */
export const CHIEF_METRICS: string[] = [
  ...['testTruthMm', 'testMeanMm', 'rmsUMm', 'panelErrorRmsMm', 'mapErrorRmsMm', 'errorOverBound'],
  ...['resolutionM', 'surfaceRmsMm', 'weightedRmsMm', 'correctedRmsMm', 'gainToWinDb', 'snrDb', 'reducedChiSquare'],
];

/** From this many displaced panels on, the state of the whole dish says more than the test panels do. */
const MANY_PANELS = 5;

export const CAMPAIGN_METRICS: ReflectorMetric[] = [
  'trueRmsBeforeMm',
  'trueRmsAfterMm',
  'trueGainBeforeDb',
  'trueGainAfterDb',
];

/** Whether a summary should lead with the campaign's metrics. */
export function isCampaign(results: { metrics: Metrics }[]): boolean {
  return results.some(({ metrics }) => metrics.displacedPanels >= MANY_PANELS);
}

/** These cost further runs, or need a special surface, so only a scenario that expects them gets them. */
export const ON_DEMAND_METRICS: ReflectorMetric[] = [
  'conventionFaults',
  'linearityError',
  'mirrorError',
  'noiseGrowth',
];
