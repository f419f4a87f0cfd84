import type { KvKey } from '@cloche/protocol/plain';
import { type ReactNode, useState } from 'react';
import type { PutOptions } from '../../api/owner.ts';
import { toBytes } from '../../lib/bytes.ts';
import { formatBytes } from '../../lib/format.ts';
import { useNow } from '../../ui/use-now.ts';

/** What has been typed into each field. One that was left alone keeps what is stored, exactly. */
export interface TypedOptions {
  metadata?: string;
  seconds?: string;
}

export function toPutOptions({ metadata, seconds }: TypedOptions, stored?: KvKey): PutOptions {
  const kept = { metadata: metadata ?? stored?.metadata };
  if (seconds === undefined) return { ...kept, expiration: stored?.expiration };
  if (seconds.trim() === '') return kept;
  const expirationTtl = Number(seconds);
  if (expirationTtl > 0 && expirationTtl < Infinity) return { ...kept, expirationTtl };
  throw new Error('The expiry must be a number of seconds above 0, or empty.');
}

interface Props {
  stored?: KvKey;
  typed: TypedOptions;
  onChange: (typed: TypedOptions) => void;
}

/** The fields for a key's metadata and expiry. */
export function KeyOptions({ stored, typed, onChange }: Props): ReactNode {
  const now = useNow();
  /** The seconds stop counting down while they are being edited. */
  const [focusedAt, setFocusedAt] = useState<number>();
  const { metadata = '', expiration } = stored ?? {};
  const left = expiration && Math.max(0, Math.ceil(expiration - (focusedAt ?? now) / 1000));
  const binary = typeof metadata !== 'string' && typed.metadata === undefined;
  return (
    <div className="kv-options">
      <label className="kv-metadata">
        Metadata
        <input
          className="control code"
          placeholder={binary ? `${formatBytes(toBytes(metadata).length)} of binary data` : 'None'}
          spellCheck={false}
          value={typed.metadata ?? (typeof metadata === 'string' ? metadata : '')}
          onChange={({ target }) => onChange({ ...typed, metadata: target.value })}
        />
      </label>
      <label className="kv-expiry">
        Expires in (seconds)
        <input
          className="control code"
          inputMode="numeric"
          placeholder="Never"
          value={typed.seconds ?? left ?? ''}
          onFocus={() => setFocusedAt(now)}
          onBlur={() => setFocusedAt(undefined)}
          onChange={({ target }) => onChange({ ...typed, seconds: target.value })}
        />
      </label>
    </div>
  );
}
