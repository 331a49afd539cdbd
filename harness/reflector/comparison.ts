// Two results of one dish, from before and after its panels were set.
import { tableHeading, writeCsv } from '../../formats/csv.js';
import type { Antenna } from '../../model/antenna.js';
import { InputError } from '../../model/input-error.js';
import { definedOnly, type Metrics } from '../../model/metrics.js';
import { listPanels, namesOfPanels, panelLabel } from '../../model/panels.js';
import { MM } from '../../model/units.js';
import { dot, indicesWhere, pick } from '../../numerics/basics/arrays.js';
import { weightedMoments } from '../../numerics/statistics/moments.js';
import { carrierBetween } from '../../reconstruct/8-averaging/index.js';
import type { StoredResult } from './stored-result.js';
import { inUnit } from './tables.js';

export interface BeforeAndAfter {
  antenna: Antenna;
  before: StoredResult;
  after: StoredResult;
  /** Each panel's move, and its standard deviation. */
  changes: Float64Array;
  sigmas: Float64Array;
  /** The change at the points of the later map. */
  changeMap: Float64Array;
  /** The panels that stand further out than they did, by more than the errors explain. */
  worse: number[];
  metrics: Metrics;
  warnings: string[];
}

export const COMPARISON_METRICS = {
  panelRmsBeforeMm: 'RMS of the panels’ means before (mm)',
  panelRmsAfterMm: 'RMS of the panels’ means after (mm)',
  surfaceRmsBeforeMm: 'Surface RMS before (mm)',
  surfaceRmsAfterMm: 'Surface RMS after (mm)',
  changeRmsMm: 'RMS of the panels’ moves (mm)',
  achievedShare: 'Part of the corrections that was made',
  achievedShareSigma: 'Its standard deviation',
  movedPanels: 'Panels that moved',
  worsePanels: 'Panels that got worse',
};

/** A change counts from this many standard deviations, and from this length in metres. */
const SURE = { deviations: 3.5, length: 1e-6 };

/** The moves regressed on the corrections. Noise in the first result is in both, and would pass for a correction made. */
function achieved(before: number[], changes: number[], noise: number[]): { share: number; sigma: number } {
  const spread = dot(before, before) - dot(noise, noise);
  if (!(spread > dot(noise, noise) / 2) || before.length < 3) return { share: NaN, sigma: NaN };
  const share = (-dot(changes, before) - dot(noise, noise)) / spread;
  const left = changes.map((change, p) => (change + share * before[p]) * before[p] + (1 - share) * noise[p] ** 2);
  return { share, sigma: Math.sqrt(dot(left, left)) / spread };
}

export function compareResults(antenna: Antenna, before: StoredResult, after: StoredResult): BeforeAndAfter {
  const panels = listPanels(antenna);
  const changes = after.means.map((mean, p) => mean - before.means[p]);
  const sigmas = after.sigmas.map((sigma, p) => (Number.isNaN(changes[p]) ? NaN : Math.hypot(sigma, before.sigmas[p])));
  const shared = [...indicesWhere(panels.length, (p) => !Number.isNaN(changes[p]))];
  if (shared.length === 0) throw new InputError('no panel was measured in both results');
  const isSure = (size: number, p: number): boolean => size > Math.max(SURE.deviations * sigmas[p], SURE.length);
  const worse = shared.filter((p) => isSure(Math.abs(after.means[p]) - Math.abs(before.means[p]), p));
  const trusted = shared.filter((p) => !before.isInDoubt[p] && !after.isInDoubt[p]);
  const [first, moves, noise] = [before.means, changes, before.sigmas].map((values) => trusted.map((p) => values[p]));
  const { share, sigma } = achieved(first, moves, noise);
  const rmsOf = (values: Float64Array): number =>
    weightedMoments(
      pick(values, shared),
      shared.map((p) => panels[p].area),
    ).rms / MM;
  const earlier = carrierBetween(antenna, before.map, after.map)(before.map.dz);
  const warnings = [
    share < -SURE.deviations * sigma &&
      'The panels moved against their corrections. Check the sign by which the crew turned the screws.',
    worse.length > 0 &&
      `${namesOfPanels(antenna, worse)} got worse by more than the error bars explain. Check the corrections that were made there.`,
    trusted.length < shared.length &&
      `At least one of the results flags as doubtful ${namesOfPanels(
        antenna,
        shared.filter((p) => !trusted.includes(p)),
      )}, so the change there may be far outside its error bar.`,
    shared.length < panels.length &&
      `${panels.length - shared.length} panels were not measured in both results, and are left out.`,
  ];
  return {
    antenna,
    before,
    after,
    changes,
    sigmas,
    changeMap: after.map.dz.map((dz, i) => dz - earlier[i]),
    worse,
    metrics: definedOnly({
      panelRmsBeforeMm: rmsOf(before.means),
      panelRmsAfterMm: rmsOf(after.means),
      surfaceRmsBeforeMm: weightedMoments(before.map.dz, before.map.area).deviation / MM,
      surfaceRmsAfterMm: weightedMoments(after.map.dz, after.map.area).deviation / MM,
      changeRmsMm: rmsOf(changes),
      achievedShare: share,
      achievedShareSigma: sigma,
      movedPanels: shared.filter((p) => isSure(Math.abs(changes[p]), p)).length,
      worsePanels: worse.length,
    }),
    warnings: warnings
      .filter((warning) => warning !== false)
      .map((warning) => warning[0].toUpperCase() + warning.slice(1)),
  };
}

export function changesTable({ antenna, before, after, changes, sigmas, worse }: BeforeAndAfter): string {
  const panels = listPanels(antenna);
  const columns = {
    ring: panels.map(({ ring }) => ring),
    panel: panels.map(({ number }) => number),
    before_mm: inUnit(before.means, MM),
    after_mm: inUnit(after.means, MM),
    change_mm: inUnit(changes, MM),
    sigma_mm: inUnit(sigmas, MM),
    flag: panels.map((_, p) =>
      [worse.includes(p) && 'worse', (before.isInDoubt[p] || after.isInDoubt[p]) && 'doubt'].filter(Boolean).join('+'),
    ),
    name: panels.map(panelLabel),
  };
  return writeCsv(columns, [
    tableHeading('changes'),
    'Each panel’s mean along z, less its bias, positive toward the sky. sigma is that of the change.',
  ]);
}
