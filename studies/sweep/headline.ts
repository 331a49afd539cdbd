import type { KindName } from '../../harness/kinds.js';
import { isCampaign } from '../../scoring/reflector/metrics.js';
import type { SweepResult } from './result.js';

/** A metric to show, with the one that says how good it could be. */
export interface Headline {
  metric: string;
  bound?: string;
}

const HEADLINES: Record<KindName, Headline[]> = {
  reflector: [
    { metric: 'panelErrorRmsMm', bound: 'boundRmsMm' },
    { metric: 'mapErrorRmsMm' },
    { metric: 'testMeanMm' },
    { metric: 'rmsUMm' },
  ],
  cylinder: [{ metric: 'farErrorDb', bound: 'farBoundDb' }, { metric: 'nearErrorDb' }],
  line: [{ metric: 'errorPercent', bound: 'oracleErrorPercent' }],
};

/** The kind's chief metrics and those that have expectations, as far as the sweep gave them. */
export function headlineOf({ results, expectations }: SweepResult, kind: KindName): Headline[] {
  const isGiven = (name: string | undefined): boolean => results.some(({ metrics }) => name && name in metrics);
  const leading: Headline[] = isCampaign(results) ? [{ metric: 'trueRmsAfterMm' }, { metric: 'trueGainAfterDb' }] : [];
  const chief = [...leading, ...HEADLINES[kind]].filter(({ metric }) => isGiven(metric));
  const expected = [...new Set(expectations.map(({ metric }) => metric))].filter(
    (name) => isGiven(name) && !chief.some(({ metric, bound }) => name === metric || name === bound),
  );
  return [
    ...chief.map(({ metric, bound }) => ({ metric, bound: isGiven(bound) ? bound : undefined })),
    ...expected.map((metric) => ({ metric })),
  ];
}
