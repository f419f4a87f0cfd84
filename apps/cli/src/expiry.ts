import type { DeploymentInfo } from '@cloche/protocol/plain';

export function clockTime(time: string): string {
  return new Date(time).toTimeString().slice(0, 5);
}

export function describeExpiry({
  expiresAt,
  maxExpiresAt,
}: Pick<DeploymentInfo, 'expiresAt' | 'maxExpiresAt'>): string {
  const limit = expiresAt === maxExpiresAt ? ", which is the server's limit" : '';
  return `It lives until ${clockTime(expiresAt)}${limit}.`;
}
