import { expect, test } from 'vitest';
import { simulate } from '../../library/index.js';
import { errorDb } from '../support.js';
import { DRAWS, FIELD_SCENARIOS } from './field-scenarios.js';
import { expectAsReleased, recorded, SAME_FIELD_DB } from './support.js';

test.each(Object.entries(recorded('fields')))('%s gives the released field, draw by draw', async (name, released) => {
  for (const [i, draw] of DRAWS.entries()) {
    const today = await simulate(FIELD_SCENARIOS[name], { draw });
    expectAsReleased({ u: [...today.u], v: [...today.v] }, { u: released[i].u, v: released[i].v });
    expect(errorDb(today, released[i])).toBeLessThan(SAME_FIELD_DB);
  }
});
