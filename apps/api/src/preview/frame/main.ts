// The script of the preview's frame: a page on the deployment's origin, between the editor and the
// program's page. With that origin it can follow any page, even a picture, and needs no trust.
import type { PreviewCommand, PreviewReport } from '@cloche/protocol/plain';
import { type Log, watchConsole, watchErrors } from './console.ts';
import { findInlineScripts } from './inline-scripts.ts';
import { HOOK_EVENT } from './markup.ts';
import { Navigator } from './navigator.ts';
import type { PageWindow } from './page-window.ts';
import { watchRequests } from './requests.ts';
import { partitionScriptCookies } from './script-cookies.ts';
import { refuseServiceWorkers } from './service-workers.ts';
import { noteHook } from './stacks.ts';

/** For pages that have no hook and go on loading, such as a stream of text. */
const POLL_MS = 250;
/** Above the editor's own bounds, so that it is the editor that tells of the loss. */
const MAX_LINES_PER_POLL = 250;
const MAX_LINE_CHARS = 16 * 1024;

// This script's own frames come before the page's in a stack.
Object.assign(Error, { stackTraceLimit: 25 });

const { dataset } = document.documentElement;
const frame = Object.assign(document.createElement('iframe'), {
  title: 'Page',
  referrerPolicy: 'no-referrer',
});
const navigator = new Navigator(frame);
const met = new WeakSet<Document>();
let port: MessagePort | undefined;
let lastReport = '';
let lines = 0;

function send(message: PreviewReport): void {
  port?.postMessage(message);
}

const log: Log = (make) => {
  if (++lines > MAX_LINES_PER_POLL) return;
  try {
    const line = make();
    send({ type: 'line', ...line, text: line.text.slice(0, MAX_LINE_CHARS) });
  } catch {
    // A value that cannot be written must not break the page that logs it.
  }
};

/** For the page, and for the pages of this deployment that it frames. */
function meet(page: PageWindow): void {
  const { document: shown } = page;
  if (met.has(shown) || shown.URL === 'about:blank') return;
  met.add(shown);
  lastReport = '';
  const hook = shown.currentScript;
  if (hook) {
    const path = shown.URL.slice(location.origin.length);
    noteHook(shown.URL, hook);
    findInlineScripts(
      page,
      (scripts) => scripts.length > 0 && send({ type: 'scripts', path, scripts }),
    );
  }
  if (page === navigator.page) navigator.follow(page, hook?.dataset.fault, report);
  if ('partitioned' in dataset) partitionScriptCookies(page);
  for (const watch of [watchConsole, watchErrors, watchRequests, refuseServiceWorkers])
    watch(page, log);
  page.addEventListener(HOOK_EVENT, onHook, true);
}

function onHook({ target }: Event): void {
  meet((target as HTMLIFrameElement).contentWindow as PageWindow);
  report();
}

function report(): void {
  if (navigator.page) meet(navigator.page);
  const { position } = navigator;
  const text = JSON.stringify(position);
  if (!position || text === lastReport) return;
  lastReport = text;
  send({ type: 'page', ...position, unmarked: !('marked' in dataset) });
}

function obey({ data: command }: MessageEvent<PreviewCommand>): void {
  if (command.type === 'open') navigator.open(command.path);
  else navigator.traverse(command.type);
}

addEventListener(HOOK_EVENT, onHook, true);
addEventListener('message', ({ source, ports: [offered] }) => {
  if (source !== parent || port || !offered) return;
  port = offered;
  port.addEventListener('message', obey);
  port.start();
});
frame.addEventListener('load', report);
document.body.append(frame);
setInterval(() => {
  lines = 0;
  report();
}, POLL_MS);
