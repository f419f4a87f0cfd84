// The component's entry. What runs at the top level here runs once, when the engine is built.
import type { TurnEvent } from '@cloche/runtime/abi/messages';
import * as engineApi from './engine-api.ts';
import { installGlobals } from './globals.ts';
import { type Bytes, decodeText } from './host/bytes.ts';
import { beginServing, deliverReply, fromHost } from './host/calls.ts';
import { provideEngineApi } from './host/load-extra.ts';
import { precompileCommonPaths } from './precompile.ts';
import { dispatch, loadProgram } from './program/program.ts';
import { beginRequestContext, currentRequestContext } from './program/request-context.ts';
import { reportThrown } from './reporting/errors.ts';
import { fireTimer } from './web/timers.ts';
import { reportRejections } from './web/uncaught.ts';

const { parse } = JSON;

provideEngineApi(engineApi);
installGlobals();
precompileCommonPaths();

function handle(event: TurnEvent, data: Bytes): void {
  switch (event.type) {
    case 'load':
      return void loadProgram(decodeText(fromHost(data)), event);
    case 'request':
      beginServing();
      return dispatch(beginRequestContext(event));
    case 'reply':
      return deliverReply(event.id, event, fromHost(data));
    case 'timer':
      return fireTimer();
    case 'rejections':
      return reportRejections();
    case 'hangup':
      return currentRequestContext()?.hangUp();
  }
}

export function turn(json: string, data: Bytes): void {
  try {
    handle(parse(json) as TurnEvent, data);
  } catch (error) {
    // An exception that left the export would abort the engine.
    reportThrown(error, true);
  }
}
