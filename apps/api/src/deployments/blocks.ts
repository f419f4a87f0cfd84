import { enclosingRanges } from '@cloche/common/addresses';
import { ClocheError } from '@cloche/protocol';
import type { BlockStore } from '../store/store.ts';

/** The store is asked each time, so a block applies on every node at once. */
export async function refuseIfBlocked(blocks: BlockStore, client: string): Promise<void> {
  const found = await blocks.find(enclosingRanges(client));
  const never = Number.MAX_SAFE_INTEGER;
  const [longest] = found.sort((a, b) => (b.expiresAt ?? never) - (a.expiresAt ?? never));
  if (!longest) return;
  const { reason, expiresAt } = longest;
  const until = expiresAt ? ` until ${new Date(expiresAt).toISOString().slice(0, 19)}Z` : '';
  throw new ClocheError(
    'BLOCKED',
    `The server's operator has blocked your address (${client})${until}. ${reason ? `Reason: ${reason}` : 'Ask them if this is a mistake.'}`,
  );
}
