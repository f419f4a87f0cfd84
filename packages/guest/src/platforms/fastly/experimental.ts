// `fastly:experimental`.
import {
  type Bytes,
  currentRequestContext,
  projectFiles,
  toText,
  warnOnce,
} from '../../engine-api.ts';
import { allowDynamicBackends, routing } from './backend.ts';
import { builtin } from './interfaces.ts';

/** The release of `@fastly/js-compute` whose types this layer follows. */
const SDK_VERSION = '3.46.0';

const printError = console.error;

/** A path counts from the top of the project, whichever file names it, and cannot lead out. */
function inProject(given: string): string {
  const outside = (): Error =>
    new Error(`includeBytes cannot read ${JSON.stringify(given)}, which is outside the project`);
  if (/^([a-z]:)?[\\/]/i.test(given)) throw outside();
  const names: string[] = [];
  for (const name of given.normalize('NFC').split(/[\\/]/)) {
    if (name === '..' && names.pop() === undefined) throw outside();
    if (!/^\.{0,2}$/.test(name)) names.push(name);
  }
  return names.join('/');
}

function includeBytes(given: unknown): Bytes {
  if (currentRequestContext())
    throw new Error('includeBytes works only in top-level code. Move the call out of the handler.');
  const path = inProject(toText(given));
  const bytes = projectFiles.read(path);
  if (bytes) return bytes;
  const advice = path.startsWith('node_modules/')
    ? `For a package's file, write: import bytes from '${path.slice('node_modules/'.length)}' with { type: 'bytes' }`
    : 'A path counts from the top of the project. What .gitignore names is not uploaded, nor is .env.';
  throw new Error(`includeBytes found no file ${JSON.stringify(path)}. ${advice}`);
}

function setBaseURL(base: unknown): void {
  if (base != null && !(base instanceof URL))
    throw new TypeError('The base URL must be a URL, null or undefined');
  routing.baseUrl = base ?? undefined;
}

function setDefaultBackend(name: unknown): void {
  routing.defaultBackend = name === undefined ? undefined : toText(name);
}

function enableDebugLogging(enabled: unknown): void {
  if (enabled) warnOnce('enableDebugLogging has no effect in Cloche.');
}

function setReusableSandboxOptions(): void {
  warnOnce('setReusableSandboxOptions has no effect in Cloche. Every request starts afresh.');
}

/** The lines that describe an error. Its stack already points into the project's own files. */
function mapError(error: unknown): string[] {
  if (!(error instanceof Error)) return [String(error)];
  const frames = String(error.stack ?? '')
    .split('\n')
    .filter((line) => /^\s+at /.test(line));
  return [String(error), ...frames];
}

export const experimental = {
  sdkVersion: SDK_VERSION,
  includeBytes: builtin('includeBytes', 1, includeBytes),
  setBaseURL,
  setDefaultBackend,
  allowDynamicBackends,
  enableDebugLogging,
  setReusableSandboxOptions,
  mapError,
  mapAndLogError: (error: unknown): void => printError(mapError(error).join('\n')),
};
