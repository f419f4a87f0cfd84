import { marked } from 'marked';

const section = (number) => `## Bed ${number}

Sow **beans** in _May_, [a hand apart](/beds/${number}), and note it in \`diary.txt\`.

- Water early
- Weed often

> Frost comes late here.
`;
const TEXT = Array.from({ length: 20 }, (_, number) => section(number)).join('\n');

export function markdown(request) {
  const html = marked.parse(`# ${new URL(request.url).pathname}\n\n${TEXT}`);
  return new Response(html, { headers: { 'content-type': 'text/html' } });
}
