import type { ReflectorDetail } from '../../harness/reflector/analyse.js';
import type { Markup } from '../html.js';
import { section } from '../page.js';

export function reflectorSections({ methods }: ReflectorDetail): Markup {
  return section('Methods', methods.map(({ label }) => label).join(', '));
}
