import { expect, test } from 'vitest';
import { createMemo } from '../../../numerics/basics/memo.js';

test('a memo keeps exactly the values that were used last', () => {
  const memo = createMemo(2);
  const made = [];
  for (const name of 'abacab') memo({ name }, () => void made.push(name));
  expect(made.join('')).toBe('abcb');
});

test('a value may be made from another of the same memo', () => {
  const memo = createMemo(1);
  expect(memo('outer', () => memo('inner', () => 1) + 1)).toBe(2);
  expect(memo('outer', () => 0)).toBe(2);
});
