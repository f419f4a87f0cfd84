import type { KvKey } from '@cloche/protocol/plain';
import { Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatBytes, formatCountdown } from '../../lib/format.ts';
import { useNow } from '../../ui/use-now.ts';

const DAY_MS = 24 * 60 * 60 * 1000;

function TimeLeft({ expiration }: { expiration: number }): ReactNode {
  const ms = expiration * 1000 - useNow();
  return (
    <span className="status-text" title={`Expires ${new Date(expiration * 1000).toLocaleString()}`}>
      <Timer aria-label="Expires in" />
      {ms < DAY_MS ? formatCountdown(ms) : `${Math.round(ms / DAY_MS)} d`}{' '}
    </span>
  );
}

interface Props {
  entry: KvKey;
  current: boolean;
  onOpen: () => void;
}

export function KeyRow({
  entry: { name, size, expiration, metadata },
  current,
  onOpen,
}: Props): ReactNode {
  return (
    <button type="button" aria-current={current} title={name} onClick={onOpen}>
      <span className="code truncate">{name}</span>{' '}
      <span className="code truncate muted kv-row-metadata">
        {metadata && `${typeof metadata === 'string' ? metadata : 'binary metadata'} `}
      </span>
      {expiration !== undefined && <TimeLeft expiration={expiration} />}
      <span className="status-text kv-size">{formatBytes(size)}</span>
    </button>
  );
}
