import { createClient } from '../apps/api/test/support/client.ts';
import { expect, test } from './support/test.ts';

const FILES = {
  'index.html': `<!doctype html><link rel="icon" href="data:,"><h1></h1><p></p>
    <script src="legacy.js"></script><script type="module" src="./src/main.ts"></script>`,
  'legacy.js': 'var greeting = "Hello";',
  'src/main.ts': `import classes from './title.module.css';
    import Doubler from './doubler.ts?worker';
    const [title, text] = document.querySelectorAll('h1, p');
    const name = location.pathname.split('/').at(-1);
    title.className = classes.title;
    title.textContent = greeting + (await import(\`./pages/\${name}.ts\`)).default;
    const worker = new Doubler();
    worker.onmessage = ({ data }) => (text.textContent = data);
    worker.postMessage(await (await fetch('/api/number')).json());`,
  'src/title.module.css': '.title { color: rgb(1, 2, 3) }',
  'src/doubler.ts': 'onmessage = ({ data }: MessageEvent) => postMessage(data * 2);',
  'src/pages/garden.ts': 'export default ", garden";',
  'server.ts': `export default { fetch: ({ url }: Request) =>
    url.endsWith('/api/number') ? Response.json(21) : new Response(null, { status: 404 }) };`,
};

test('a deep link loads a bundled page, with its chunk, styles, worker and API', async ({
  page,
  server,
}) => {
  const app = await createClient(Number(new URL(server.url).port)).deploy(FILES);
  await page.goto(`${app.url}/pages/garden`);
  await expect(page.getByRole('heading')).toHaveText('Hello, garden');
  await expect(page.getByRole('heading')).toHaveCSS('color', 'rgb(1, 2, 3)');
  await expect(page.getByRole('paragraph')).toHaveText('42');
});
