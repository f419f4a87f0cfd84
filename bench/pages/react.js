import { createElement as h } from 'react';
import { renderToString } from 'react-dom/server';

const ROWS = Array.from({ length: 100 }, (_, id) => ({ id, name: `Seed <${id}>`, price: id * 7 }));

function Row({ id, name, price }) {
  return h(
    'tr',
    { className: id % 2 ? 'odd' : 'even' },
    h('td', null, h('a', { href: `/seeds/${id}` }, name)),
    h('td', { style: { textAlign: 'right' } }, (price / 100).toFixed(2)),
  );
}

function Page({ title }) {
  const rows = ROWS.map((row) => h(Row, { key: row.id, ...row }));
  return h('main', null, h('h1', null, title), h('table', null, h('tbody', null, rows)));
}

export function react(request) {
  const html = renderToString(h(Page, { title: new URL(request.url).pathname }));
  return new Response(html, { headers: { 'content-type': 'text/html' } });
}
