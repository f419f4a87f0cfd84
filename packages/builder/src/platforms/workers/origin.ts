// The server that a program stands in front of. Any project can name one.
import type { ConfigNode } from '../../project/config-node.ts';
import type { Platform } from '../platform.ts';
import { OWN_SETTINGS, ownSetting, ownSettings } from './own-settings.ts';
import { Wrangler } from './wrangler.ts';

function toOrigin(node: ConfigNode, text: string): string {
  const url = URL.parse(text);
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw node.mistake(
    `${node.name} must be a server's address with no path, such as "https://example.com"`,
  );
}

/** `dev.host` is where `wrangler dev` sends such requests. */
export function readDevHost(wrangler: Wrangler): string | undefined {
  return wrangler.read('dev', (dev) => {
    wrangler.warnOfOthers(dev, ['host', 'upstream_protocol']);
    const host = dev.get('host');
    const protocol = dev.get('upstream_protocol')?.oneOf('https', 'http') ?? 'https';
    return host && toOrigin(host, host.string().replace(/^(?!https?:\/\/)/, `${protocol}://`));
  });
}

export const origin: Platform = {
  name: 'origin',
  open: ({ files }) => ({
    finish({ artifact }) {
      const wrangler = new Wrangler(files);
      const named = ownSetting(files, 'origin');
      const address = named ? toOrigin(named, named.string()) : readDevHost(wrangler);
      const warnings = (ownSettings(files)?.entries() ?? [])
        .filter(([key]) => !OWN_SETTINGS.some((known) => known === key))
        .map(([, node]) =>
          node.diagnostic(
            `${node.name} has no effect. Cloche reads ${OWN_SETTINGS.join(', ')} here.`,
          ),
        );
      if (named && !artifact)
        warnings.push(named.diagnostic('"origin" has no effect, since the project has no program'));
      return { warnings, config: address === undefined ? undefined : { origin: address } };
    },
  }),
};
