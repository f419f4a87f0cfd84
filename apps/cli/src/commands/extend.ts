import type { DeploymentInfo } from '@cloche/protocol/plain';
import { describeExpiry } from '../expiry.ts';
import { Failure } from '../failure.ts';
import type { Output } from '../output.ts';
import { type OwnedDeployment, pathOf, rememberExpiry } from '../owner-tokens.ts';

export async function extend(owned: OwnedDeployment, output: Output): Promise<void> {
  const { id, server, token } = owned;
  const { maxExpiresAt } = await server.get<DeploymentInfo>(pathOf(owned), token);
  if (!maxExpiresAt)
    throw new Failure(
      'NOT_IMPLEMENTED',
      `${server.origin} runs a version of Cloche that cannot extend a deployment. Deploy again instead.`,
    );
  const info = await server.call<DeploymentInfo>('POST', `${pathOf(owned)}/extend`, token);
  rememberExpiry(id, info.expiresAt);
  output.result(info, describeExpiry(info));
}
