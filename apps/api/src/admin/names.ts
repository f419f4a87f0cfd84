// Reads what an operator pastes from an abuse report or a log.
import { canonicalRange } from '@cloche/common/addresses';
import { ClocheError } from '@cloche/protocol';
import { isDeploymentId } from '../deployments/secrets.ts';
import type { Hosts } from '../http/hosts.ts';

const SHARE_ID =
  /^(?:.*(?:[?&]share=|\/api\/shares\/|\/embed\/))?([\w-]{20}|[\w-]{30})(?:[&#?].*)?$/;

/** Reports write `hxxps://a[.]example`, so that nobody follows the link by accident. */
function unwrap(text: string): string {
  return text
    .trim()
    .replace(/^<(.*)>$/, '$1')
    .replace(/^hxxp/i, 'http')
    .replace(/\[([.:]|:\/\/)\]|\((\.)\)/g, '$1$2');
}

function invalid(text: string, expected: string): ClocheError {
  return new ClocheError(
    'INVALID_REQUEST',
    `${JSON.stringify(text.slice(0, 200))} is not ${expected}`,
  );
}

export function toDeploymentId(text: string, hosts: Hosts): string {
  const given = unwrap(text).toLowerCase();
  if (isDeploymentId(given)) return given;
  const url = URL.parse(/^https?:\/\//.test(given) ? given : `http://${given}`);
  const found = hosts.classify(url?.host);
  if (found.kind === 'deployment' && isDeploymentId(found.id)) return found.id;
  throw invalid(text, `a deployment's id, or its URL at ${hosts.deploymentOrigin('*')}`);
}

export function toShareId(text: string): string {
  const id = SHARE_ID.exec(unwrap(text))?.[1];
  if (id) return id;
  throw invalid(text, "a share's id of 30 or 20 characters, or its link");
}

export function toClientRange(text: string): string {
  const range = canonicalRange(unwrap(text));
  if (range) return range;
  throw invalid(text, 'an IP address, or a range such as 192.0.2.0/24 or 2001:db8::/48');
}
