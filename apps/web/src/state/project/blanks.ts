// The files that a new project starts with.

export const BLANK_PROGRAM = {
  'src/index.ts': `export default {
  async fetch(request, env) {
    return new Response('Hello');
  },
} satisfies ExportedHandler;
`,
};

export const BLANK_SITE = {
  'index.html': `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>My site</title>
  </head>
  <body>
    <h1>Hello</h1>
    <button>Press me</button>
    <script type="module" src="/src/main.ts"></script>
  </body>
</html>
`,
  'src/main.ts': `// This runs in the browser, since index.html names it.
// It can import other files, styles, images and npm packages.
import './style.css';

const button = document.querySelector('button')!;
let count = 0;

button.addEventListener('click', () => {
  button.textContent = \`Count: \${++count}\`;
});
`,
  'src/style.css': `:root {
  color-scheme: light dark;
  font-family: system-ui, sans-serif;
}

body {
  margin: 3rem 1rem;
  text-align: center;
}

button {
  padding: 0.5em 1em;
  font: inherit;
}
`,
};
