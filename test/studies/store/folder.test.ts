import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { claimFolder, readStudy } from '../../../studies/store/folder.js';
import { commonStudy } from '../../../studies/store/merge.js';
import { inspectPart, savePart } from '../../../studies/store/parts.js';
import { temporaryFolder } from '../../support.js';

const study = { type: 'dataset', holodish: '1.0.0', name: 'a', size: 8, recipe: { scenario: { f: 10, list: [1, 2] } } };
const part = { name: 'samples-0000000-0000003', file: 'samples-0000000-0000003.npz', from: 0, to: 4, draws: 4 };

function started() {
  const place = claimFolder(temporaryFolder(), study);
  savePart(place, part, { data: 1 }, Uint8Array.of(1, 2, 3));
  return place;
}

describe("a study's folder", () => {
  it.each([
    [{ recipe: { scenario: { f: 10, list: [1, 3] } } }, 'scenario.list[1] is 2 there and 3 here'],
    [{ recipe: { ...study.recipe, seed: 4 } }, 'seed is absent there and 4 here'],
    [{ type: 'sweep' }, 'holds a dataset, not a sweep'],
    [{ holodish: '1.1.0' }, 'made by holodish 1.0.0, not by 1.1.0'],
    [{ size: 3 }, 'already holds samples up to 4, more than the 3 asked for'],
  ])('refuses %j, and says why', (change, message) => {
    const { folder } = started();
    expect(() => claimFolder(folder, { ...study, ...change })).toThrow(message);
    expect(readStudy(folder)).toEqual(study);
  });

  it('is never one that holodish did not make', () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'manifest.json'), '{}');
    expect(() => claimFolder(folder, study)).toThrow('already holds manifest.json');
    expect(readdirSync(folder)).toEqual(['manifest.json']);
  });

  it("is not merged with another study's", () => {
    const other = claimFolder(temporaryFolder(), { ...study, recipe: { ...study.recipe, seed: 1 } });
    expect(() => commonStudy([started().folder, other.folder])).toThrow(/cannot be merged.* seed is 1 there/);
  });

  it('takes new expectations, keys in another order, and any size that loses nothing', () => {
    const { folder, id } = started();
    const same = { ...study, size: 4, expect: [{ metric: 'qT' }], recipe: { scenario: { list: [1, 2], f: 10 } } };
    expect(claimFolder(folder, same).id).toBe(id);
    expect(readStudy(folder)).toEqual(same);
  });

  it("does not take another study's part for its own", () => {
    const place = started();
    expect(inspectPart(place, part).record.data).toBe(1);
    expect(inspectPart({ ...place, id: 'other' }, part).fault).toMatch(/belongs elsewhere/);
  });

  it.each(['holodish.study', `parts/${part.name}.record`])('says so when %s is from a newer release', (name) => {
    const place = started();
    const path = join(place.folder, name);
    writeFileSync(path, readFileSync(path, 'utf8').replace('"version":1', '"version":2'));
    expect(() => inspectPart(claimFolder(place.folder, study), part)).toThrow(
      'version 2, which needs a newer holodish',
    );
  });
});
