// Turns each <try-it> into a form that sends a request to this deployment
// and shows the reply as it arrives. Its attributes:
//
//   method, path, header, body   The request, which the visitor can edit
//   show                         The names of the reply's headers to show
//   auto                         Sends the request when the page loads

function create(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function send(method, { path, header, body }, signal) {
  const [name, ...value] = header?.split(':') ?? [];
  return fetch(location.origin + path.replace(/^\/?/, '/'), {
    method,
    headers: name ? { [name.trim()]: value.join(':') } : {},
    body,
    signal,
    cache: 'no-store',
    // Or the browser would answer a 401 with a password dialog of its own.
    credentials: header === undefined ? 'same-origin' : 'omit',
  });
}

function summarize(response, ms, headerNames) {
  const facts = [
    `${Math.round(ms)} ms`,
    ...(response.redirected ? [`redirected to ${response.url}`] : []),
    ...headerNames
      .filter((name) => response.headers.has(name))
      .map((name) => `${name}: ${response.headers.get(name)}`),
  ];
  return create(
    'small',
    {},
    create('b', { className: response.ok ? 'ok' : 'bad' }, response.status),
    ...facts.map((fact) => create('span', {}, fact)),
  );
}

async function showBody(response, pre) {
  const type = response.headers.get('content-type') ?? '';
  if (type.includes('dns-message')) {
    const bytes = [...new Uint8Array(await response.arrayBuffer())];
    const hex = bytes.map((byte) => byte.toString(16).padStart(2, '0'));
    return pre.append(hex.join(' '));
  }
  const reader = response.body
    ?.pipeThrough(new TextDecoderStream())
    .getReader();
  for (let part; (part = await reader?.read())?.value;) {
    pre.append(part.value);
    pre.scrollTop = type.startsWith('text/plain') ? pre.scrollHeight : 0;
  }
  if (type.includes('json')) pre.textContent = indent(pre.textContent);
}

function indent(json) {
  try {
    return JSON.stringify(JSON.parse(json), null, 2);
  } catch {
    return json;
  }
}

for (const card of document.querySelectorAll('try-it')) {
  const method = card.getAttribute('method') ?? 'GET';
  const headerNames = card.getAttribute('show')?.split(' ') ?? [];
  const field = (name) =>
    create('input', {
      name,
      value: card.getAttribute(name),
      spellcheck: false,
      autocapitalize: 'off',
      autocomplete: 'off',
    });
  const output = create('output');
  const form = create(
    'form',
    {},
    create('p', {}, ...card.childNodes),
    create('label', {}, method, field('path')),
    ...['header', 'body']
      .filter((name) => card.hasAttribute(name))
      .map((name) => create('label', {}, name, field(name))),
    create('button', {}, 'Send'),
    output,
  );
  card.append(form);

  let latest;
  form.onsubmit = async (event) => {
    event.preventDefault();
    latest?.abort();
    const { signal } = (latest = new AbortController());
    const request = Object.fromEntries(new FormData(form));
    const started = performance.now();
    output.classList.add('waiting');
    try {
      const response = await send(method, request, signal);
      const ms = performance.now() - started;
      const pre = create('pre', { tabIndex: 0 });
      output.replaceChildren(summarize(response, ms, headerNames), pre);
      output.classList.remove('waiting');
      await showBody(response, pre);
      const detail = { ok: response.ok, text: pre.textContent };
      card.dispatchEvent(new CustomEvent('reply', { detail }));
    } catch (error) {
      if (signal.aborted) return;
      const problem = `The request failed: ${error.message}`;
      output.replaceChildren(create('small', { className: 'bad' }, problem));
      output.classList.remove('waiting');
    }
  };
  if (card.hasAttribute('auto')) form.requestSubmit();
}
