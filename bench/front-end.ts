import builder from '../packages/builder/package.json' with { type: 'json' };
import { judge, median, show, timeMs, times } from './report.ts';
import { startCloche } from './servers.ts';

const REDEPLOYS = 15;
const COMPONENTS = 20;
/** The one that comes with Cloche, since the benchmark has no registry. */
const REACT = builder.dependencies.react;

const PAGE = '<div id="root"></div><script type="module" src="/src/main.tsx"></script>';
const API = `import { Hono } from 'hono';
export default new Hono().get('/api/items', (c) => c.json([]));`;

/** React, with components that each have a CSS module. One of them shows `word`. */
function reactApp(word: string) {
  const names = Array.from({ length: COMPONENTS }, (_, index) => `Card${index}`);
  const components = names.flatMap((name, index) => [
    [`src/${name}.module.css`, `.card { margin: ${index}px; }`],
    [
      `src/${name}.tsx`,
      `import { useState } from 'react';
      import classes from './${name}.module.css';
      export function ${name}() {
        const [count, setCount] = useState<number>(0);
        return <button className={classes.card} onClick={() => setCount(count + 1)}>${index ? name : word} {count}</button>;
      }`,
    ],
  ]);
  return {
    'index.html': PAGE,
    'package.json': JSON.stringify({ dependencies: { react: REACT, 'react-dom': REACT } }),
    'src/main.tsx': `import { createRoot } from 'react-dom/client';
      ${names.map((name) => `import { ${name} } from './${name}.tsx';`).join('\n')}
      createRoot(document.getElementById('root')!).render(<>${names.map((name) => `<${name} />`).join('')}</>);`,
    ...Object.fromEntries(components),
  };
}

/** From posting a project to having its page and the edited script. */
export async function measureFrontEnd() {
  const server = await startCloche();
  let edits = 0;
  for (const [name, program] of [
    ['React', {}],
    ['React and Hono', { 'server.ts': API }],
  ] as const) {
    const deploy = async () => {
      const word = `Edit number ${++edits}`;
      const app = await server.deploy({ ...reactApp(word), ...program });
      const script = /src="([^"]+)"/.exec((await app.get()).text)?.[1];
      if (!(await app.get(script)).text.includes(word))
        throw new Error(`${script} lacks "${word}"`);
    };
    show(`${name}: first deploy`, [await timeMs(deploy)], 'ms');
    const warm = await times(REDEPLOYS, deploy);
    show(`${name}: redeploy after one edit`, warm, 'ms');
    judge(`${name}: redeploy, in ms`, median(warm), { most: 500 });
  }
}
