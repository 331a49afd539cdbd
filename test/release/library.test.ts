import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { root } from '../support.js';
import { expectAsReleased, expectScoresCorrected, project, recorded } from './support.js';
import { CONSUMER } from './workspace.js';

test('a program that uses every released export prints what it did', () => {
  const { status, stdout, stderr } = project().runConsumer();
  expect(status, stderr).toBe(0);
  const [today, released] = [JSON.parse(stdout), recorded('consumer')];
  expectScoresCorrected(today.prepareInversion, released.prepareInversion);
  expectAsReleased(today, released);
});

test('that program, which also names every released type, still compiles', () => {
  const program = ts.createProgram([CONSUMER], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    lib: ['lib.es2023.d.ts'],
    types: ['node'],
    // The declarations are emitted from this file only when the package is prepared, so those in dist/ may be stale.
    paths: { holodish: [join(root, 'library/index.ts')] },
  });
  const faults = program.getSemanticDiagnostics(program.getSourceFile(CONSUMER));
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});
