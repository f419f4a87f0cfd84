import type { Entry } from './entries';

// What guests write must stay text.
const escape = (text: string): string =>
  text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

const renderEntry = ({ name, message }: Entry): string =>
  `<li><strong>${escape(name)}</strong><p>${escape(message)}</p></li>`;

export function renderPage(title: string, entries: Entry[]): string {
  return `<!doctype html>
<html lang="en">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${escape(title)}</title>
  <link rel="icon" href="/icon.svg">
  <link rel="stylesheet" href="/style.css">
  <main>
    <h1><img src="/icon.svg" alt="">${escape(title)}</h1>
    <p>Leave a note. The program keeps it in KV for the next visitor.</p>
    <form method="post">
      <label>Name <input name="name" maxlength="60" required></label>
      <label>Message <input name="message" maxlength="500" required></label>
      <button>Sign</button>
    </form>
    <ul>${entries.map(renderEntry).join('') || '<li>Nobody has signed yet.</li>'}</ul>
  </main>
</html>`;
}
