// The html tag escapes what is put into it, so a member's name stays text.
import { html } from 'hono/html';
import { MAX_NAME, MIN_PASSWORD } from './accounts';

type Html = ReturnType<typeof html>;

const layout = (lead: string, content: Html): Html =>
  html`<!doctype html>
    <html lang="en">
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>The Fern Society</title>
      <link rel="icon" href="/fern.svg" />
      <link rel="stylesheet" href="/style.css" />
      <main>
        <header>
          <img src="/fern.svg" alt="" />
          <div>
            <h1>The Fern Society</h1>
            <p>${lead}</p>
          </div>
        </header>
        ${content}
      </main>
    </html>`;

const door = (state: 'locked' | 'open', title: string): Html =>
  html`<a class="door ${state}" href="/members/">
    <strong>${title}</strong
    ><span>Files in <code>assets/members/</code> need a session.</span></a
  >`;

export function formPage(
  action: 'signup' | 'login',
  { name = '', problem = '' } = {},
): Html {
  const isNew = action === 'signup';
  return layout(
    'Sign up, get a session, and see the members’ files.',
    html`<form class="card" method="post" action="/${action}">
        <nav>
          <a href="/signup" aria-current="${String(isNew)}">Sign up</a
          ><a href="/login" aria-current="${String(!isNew)}">Log in</a>
        </nav>
        ${problem && html`<p class="problem" role="alert">${problem}</p>`}
        <label
          >Name
          <input
            name="name"
            value="${name}"
            maxlength="${MAX_NAME}"
            autocomplete="username"
            required
        /></label>
        <label
          >Password
          <input
            name="password"
            type="password"
            minlength="${MIN_PASSWORD}"
            placeholder="${isNew ? `Make one up: ${MIN_PASSWORD}+ characters` : ''}"
            autocomplete="${isNew ? 'new-password' : 'current-password'}"
            required
        /></label>
        <button>${isNew ? 'Create account' : 'Log in'}</button>
      </form>
      ${door('locked', 'Try the locked glasshouse')}`,
  );
}

export function memberPage(name: string): Html {
  return layout(
    'A cookie names your session, and KV remembers it.',
    html`<section class="card member">
        <span class="initial" aria-hidden="true">${Array.from(name)[0]}</span>
        <div>
          <h2>Welcome, ${name}</h2>
          <p>Reload, and you stay logged in.</p>
        </div>
        <form method="post" action="/logout">
          <button class="quiet">Log out</button>
        </form>
      </section>
      ${door('open', 'Enter the glasshouse')}`,
  );
}
