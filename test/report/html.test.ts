import { expect, test } from 'vitest';
import { html } from '../../report/html.js';

test('text stays text, in elements, attributes and arrays', () => {
  const text = `<b class="x">&'`;
  const escaped = '&lt;b class=&quot;x&quot;&gt;&amp;&#39;';
  expect(html`<i title="${text}">${[text, [1]]}</i>`.text).toBe(`<i title="${escaped}">${escaped}1</i>`);
});

test('markup is escaped only once', () => {
  expect(html`<p>${html`<b>${'&'}</b>`}</p>`.text).toBe('<p><b>&amp;</b></p>');
});

test('absent content leaves nothing, but zero is content', () => {
  expect(html`${false}${null}${undefined}${0}`.text).toBe('0');
});
