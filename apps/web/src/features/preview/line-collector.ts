// Takes a page's lines to the log, at a bounded rate and with their frames in the project's terms.
import type { BrowserLine } from '@cloche/protocol/plain';
import { countOf } from '../../lib/format.ts';
import { addBrowserLine } from '../../state/browser-log.ts';
import type { Locator } from './locator.ts';

const LINES_PER_SECOND = 100;
const FRAME = /^(\s+at (?:.* \()?)(\S+:\d+:\d+)(\)?)$/;
const MAX_FRAME_CHARS = 2048;

let second = { since: 0, taken: 0, dropped: 0 };
/** Lines keep their order, though some wait for a source map. */
let queue = Promise.resolve();

async function located(line: BrowserLine, locator: Locator): Promise<BrowserLine> {
  const rows = line.text.split('\n').map(async (row) => {
    const [, lead, place, close] = (row.length < MAX_FRAME_CHARS && FRAME.exec(row)) || [];
    return place ? `${lead}${await locator.locate(place)}${close}` : row;
  });
  const caller = line.caller && (await locator.locate(line.caller));
  return { ...line, caller, text: (await Promise.all(rows)).join('\n') };
}

function enqueue(line: BrowserLine | Promise<BrowserLine>): void {
  const at = Date.now();
  queue = queue.then(async () => addBrowserLine(await line, at));
}

/** The frame has a bound of its own, so more than were counted may be lost. */
export function collectLine(line: BrowserLine, locator: Locator): void {
  const now = performance.now();
  if (now - second.since >= 1000) second = { since: now, taken: 0, dropped: 0 };
  const current = second;
  if (current.taken++ < LINES_PER_SECOND) return enqueue(located(line, locator));
  if (current.dropped++ > 0) return;
  setTimeout(
    () => {
      const lost = countOf(current.dropped, 'line');
      enqueue({
        level: 'warn',
        text: `At least ${lost} lost: the page may log ${LINES_PER_SECOND} a second`,
      });
    },
    current.since + 1000 - now,
  );
}
