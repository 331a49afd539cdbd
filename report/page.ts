import { type Content, html, type Markup } from './html.js';
import { STYLE } from './style.js';

/** A whole document. Its policy lets it run no script and fetch nothing. */
export function page(title: string, ...body: Content[]): string {
  // prettier-ignore
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'" />
        <title>${title}</title>
        <style>${STYLE}</style>
      </head>
      <body>${body}</body>
    </html>
  `.text;
}

export function section(heading: string, ...body: Content[]): Markup {
  return html`<section>
    <h2>${heading}</h2>
    ${body}
  </section>`;
}

export function figure(chart: Content, caption?: Content): Markup {
  return html`<figure>${chart}${caption && html`<figcaption>${caption}</figcaption>`}</figure>`;
}

/** Figures side by side where there is room, and one under another where there is not. */
export function figureRow(...figures: Content[]): Markup {
  return html`<div class="figures">${figures}</div>`;
}

/** The same for compact heat maps, three to a row. */
export function compactRow(charts: Content[]): Markup {
  return html`<div class="figures thirds">${charts.map((chart) => figure(chart))}</div>`;
}

/** Small print under a row of figures or a table. With no words, it leaves nothing. */
export function note(...text: Content[]): Markup {
  const words = html`${text}`;
  return words.text ? html`<p class="muted">${words}</p>` : words;
}

export function facts(rows: [name: string, value: string][]): Markup {
  return html`<dl class="facts">
    ${rows.map(
      ([name, value]) =>
        html`<dt>${name}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}
