// The html tag escapes what is put into it, so text stays text.
import { html } from 'hono/html';

type Html = ReturnType<typeof html>;

/** Leaves take turns left and right, and get smaller higher up. */
function leaf(index: number): Html {
  const size = 1 - index * 0.045;
  const side = index % 2 ? -size : size;
  return html`<path
    class="leaf"
    transform="translate(100 ${138 - index * 9}) scale(${side} ${size})"
    d="M0 0C8-15 28-21 48-18C38-4 18 3 0 0"
  />`;
}

export function page(
  { name, color }: { name: string; color: string },
  drops: number,
): Html {
  const leaves = Math.min(3 + drops, 12);
  return html`<!doctype html>
    <html lang="en">
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>${name}</title>
      <link rel="icon" href="data:," />
      <link rel="stylesheet" href="/style.css" />
      <main>
        <svg viewBox="0 0 200 200" color="${color}" aria-hidden="true">
          <path class="glass" d="M24 192V94a76 76 0 0 1 152 0v98" />
          <circle class="glass" cx="100" cy="10" r="8" />
          <path class="shine" d="M38 112V94a62 62 0 0 1 22-47" />
          <path class="stem" d="M100 152V${147 - leaves * 9}" />
          <g>${Array.from({ length: leaves }, (_, index) => leaf(index))}</g>
          <path class="pot" d="M72 150h56v11h-5l-6 30H83l-6-30h-5z" />
          <path class="tray" d="M12 194h176" />
        </svg>
        <h1>Say hello to ${name}</h1>
        <p>
          Watered <b>${drops}</b> ${drops === 1 ? 'time' : 'times'}. Everyone
          with this URL shares the plant.
        </p>
        <form method="post"><button>Water it</button></form>
        <footer>
          Change its name and colour in <code>src/index.ts</code>, and press
          Update.
        </footer>
      </main>
    </html>`;
}
