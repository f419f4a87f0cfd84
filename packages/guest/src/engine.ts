// The component's entry. What runs at the top level here runs once, when the engine is built.
import type { TurnEvent } from '@cloche/runtime/abi/messages';
import { type Bytes, decodeText } from './bytes.ts';
import { reportThrown } from './errors.ts';
import { beginExchange, currentExchange } from './exchange.ts';
import { installGlobals } from './globals.ts';
import { beginServing, deliverReply, fromHost } from './host.ts';
import { dispatch, loadProgram } from './program.ts';
import { rehearse } from './rehearsal.ts';
import { reportRejections } from './uncaught.ts';
import { fireTimer } from './web/timers.ts';

const { parse } = JSON;

installGlobals();
rehearse();

function handle(event: TurnEvent, data: Bytes): void {
  switch (event.type) {
    case 'load':
      return void loadProgram(decodeText(data), event.env);
    case 'request':
      beginServing();
      return dispatch(beginExchange(event));
    case 'reply':
      return deliverReply(event.id, event, data);
    case 'timer':
      return fireTimer();
    case 'rejections':
      return reportRejections();
    case 'hangup':
      return currentExchange()?.hangUp();
  }
}

export function turn(json: string, data: Bytes): void {
  try {
    handle(parse(json) as TurnEvent, fromHost(data));
  } catch (error) {
    // An exception that left the export would abort the engine.
    reportThrown(error, true);
  }
}
