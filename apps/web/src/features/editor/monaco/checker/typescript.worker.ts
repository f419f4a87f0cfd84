import {
  type TypeScriptWorker,
  initialize,
} from 'monaco-editor/languages/features/typescript/ts.worker';
import { BrowserHost, type ProjectHost, ServerHost } from './hosts.ts';
import { ROOT, isProjectFile, nameFromUri } from './names.ts';
import { questionsFor } from './questions.ts';

function toName(argument: unknown): unknown {
  if (Array.isArray(argument)) return argument.map(toName);
  return typeof argument === 'string' && argument.startsWith(ROOT)
    ? nameFromUri(argument)
    : argument;
}

/**
 * The two sides have different globals, so each is a program of its own. Monaco knows of one
 * service, whose methods take a file's name first. That name chooses the side.
 */
function createService(context: unknown, data: unknown): TypeScriptWorker {
  const [server, browser] = [new ServerHost(context, data), new BrowserHost(context, data)];
  const questions = new Map<ProjectHost, object>([
    [server, questionsFor(server, browser)],
    [browser, questionsFor(browser, server)],
  ]);

  function sideOf(name: unknown): ProjectHost {
    if (typeof name !== 'string') return server;
    if (isProjectFile(name)) return server.isBrowserScript(name) ? browser : server;
    return server.getLanguageService().getProgram().getSourceFile(name) ? server : browser;
  }

  return new Proxy(server, {
    get(_, method): unknown {
      const find = (host: ProjectHost): unknown =>
        Reflect.get(questions.get(host)!, method) ?? Reflect.get(host, method);
      if (typeof find(server) !== 'function') return undefined;
      return (...given: unknown[]): unknown => {
        const args = given.map(toName);
        const call = (host: ProjectHost): unknown =>
          Reflect.apply(find(host) as () => unknown, host, args);
        if (method === 'updateExtraLibs') return Promise.all([server, browser].map(call));
        return call(sideOf(args[0]));
      };
    },
  });
}

self.onmessage = () => initialize(createService);
