import type { About, ClangStatus, LanguageStatus } from '@cloche/protocol/plain';
import { ApiClient, DEFAULT_SERVER, toOrigin } from '../../api-client.ts';
import { toFailure } from '../../failure.ts';
import type { Output, Tone } from '../../output.ts';
import type { Check } from './check.ts';
import { checkSubdomains } from './subdomains.ts';

const MARKS: Record<Check['status'], [string, Tone]> = {
  ok: ['✓', 'green'],
  warning: ['!', 'yellow'],
  failed: ['✗', 'red'],
};

interface DoctorOptions {
  server?: string;
  dnsServer?: string;
}

function describe(languages: LanguageStatus[], { path, reason }: About['reset']): Check[] {
  const available = languages
    .filter(({ unavailable }) => !unavailable)
    .map(({ language }) => language);
  return [
    { name: 'languages', status: 'ok', detail: available.join(', ') },
    ...languages.flatMap(({ language, unavailable }): Check[] =>
      unavailable ? [{ name: language, status: 'warning', detail: unavailable }] : [],
    ),
    reason
      ? { name: 'reset', status: 'warning', detail: `${path}, which is the slower way. ${reason}` }
      : { name: 'reset', status: 'ok', detail: path },
  ];
}

function describeClang({ kind, version, reason }: ClangStatus): Check {
  const name = 'clang';
  if (kind === 'system')
    return { name, status: 'ok', detail: `the system's, version ${version}, in a jail` };
  const used = `the bundled one, version ${version}`;
  return reason
    ? { name, status: 'warning', detail: `${used}, which is the slower way. ${reason}` }
    : { name, status: 'ok', detail: `${used}, as CLOCHE_CLANG asks` };
}

async function checkServer(server: ApiClient, dnsServer?: string): Promise<Check[]> {
  const about = await server.get<About>('/api/about');
  const { languages } = await server.get<{ languages: LanguageStatus[] }>('/api/languages');
  const unready = await server.get('/api/ready').then(() => undefined, toFailure);
  return [
    {
      name: 'server',
      status: unready ? 'failed' : 'ok',
      detail: unready?.message ?? `Cloche ${about.version} at ${server.origin}, on ${about.store}`,
    },
    ...describe(languages, about.reset),
    // An older server does not say.
    ...(about.clang ? [describeClang(about.clang)] : []),
    await checkSubdomains(about.appsUrl, dnsServer),
  ];
}

/** What `cloche serve` would find here. */
async function checkMachine(): Promise<Check[]> {
  const [{ chooseClang, languageStatuses }, { chooseResetPath }] = await Promise.all([
    import('@cloche/builder'),
    import('@cloche/runtime'),
  ]);
  const detail = `None answers at ${DEFAULT_SERVER}, so this is about this machine, and subdomains were not tried`;
  return [
    { name: 'server', status: 'warning', detail },
    ...describe(languageStatuses(), chooseResetPath()),
    describeClang((await chooseClang(process.env.CLOCHE_CLANG?.trim() || undefined)).status),
  ];
}

export async function doctor({ server, dnsServer }: DoctorOptions, output: Output): Promise<void> {
  const checks = await checkServer(
    new ApiClient(toOrigin(server ?? DEFAULT_SERVER)),
    dnsServer,
  ).catch((error: unknown) => {
    if (server !== undefined || toFailure(error).code !== 'UNREACHABLE') throw error;
    return checkMachine();
  });
  const ok = checks.every(({ status }) => status !== 'failed');
  if (!ok) process.exitCode = 1;
  if (output.json) return output.result({ ok, checks }, '');
  for (const { name, status, detail } of checks)
    output.result({}, `${MARKS[status][0]} ${name.padEnd(10)} ${detail}`, MARKS[status][1]);
}
