/** Every metric that `holodish bound` gives for a complex map, with its meaning. */
export const BOUND_METRICS: Record<string, string> = {
  planSnrDb: 'The SNR of the plan: that which the target takes, or else the one given',
  planErrorMm:
    'The RMS error expected at that SNR, with the fitted terms and every declared error. It is that of the panels, or of the map for a dish without panels',
  rehearsedErrorMm: 'The same error, when the plan was simulated and reconstructed',
  neededSnrDb: 'The SNR at which planErrorMm meets the target. It is left out if no SNR does',
  floorMm: 'The error that is left however high the SNR',
  sampleS: 'The seconds on each sample that give the plan’s SNR',
  mapHours: 'The hours that the whole map takes',
  scanLimitedSnrDb: 'The SNR that the map will have, if the dish cannot scan as fast as the plan allows',
  snrDb: 'The peak signal over the noise of one sample, at which the bounds are given',
  boundRmsMm: 'RMS of the bound over the panels, weighted by area',
  plainBoundRmsMm: 'The same, with every panel counting alike',
  worstBoundMm: 'The bound on the worst panel',
  testBoundMm: 'RMS of the bound over the panels that the scenario displaces',
  targetMm: 'The accuracy wanted',
  snrForTargetDb: 'The SNR at which boundRmsMm meets the target',
  worstSnrForTargetDb: 'The SNR at which the worst panel meets it',
  fittedBoundRmsMm: 'boundRmsMm, if the plan’s fitted terms must also be told apart from the same shape in the panels',
  fittedSnrForTargetDb: 'The SNR at which fittedBoundRmsMm meets the target',
  undetermined: 'Panels that the data leave open, which count in none of these',
};
