import type { Scenario } from '../model/scenario.generated.js';
import type { Kind } from './kind.js';

export type KindName = NonNullable<Scenario['kind']>;

/** Each is loaded only when a scenario needs it. */
const kinds: Record<KindName, () => Promise<Kind<Scenario, unknown>>> = {
  reflector: async () => (await import('./reflector/kind.js')).reflectorKind,
  cylinder: async () => (await import('./cylinder/kind.js')).cylinderKind,
  line: async () => (await import('./line/kind.js')).lineKind,
};

export const KIND_NAMES = Object.keys(kinds) as KindName[];

export function kindNameOf(scenario: Scenario): KindName {
  return scenario.kind ?? 'reflector';
}

export async function kindOf(scenario: Scenario): Promise<Kind<Scenario, unknown>> {
  return kinds[kindNameOf(scenario)]();
}
