import './kv.css';
import type { KvListing } from '@cloche/protocol/plain';
import { Database, Plus, RotateCw } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import type { Owner } from '../../api/deployments.ts';
import { listKeys } from '../../api/owner.ts';
import { whenReachable } from '../../api/reachability.ts';
import { isOutage } from '../../lib/errors.ts';
import { useLogs } from '../../state/logs.ts';
import { useView } from '../../state/view.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { Placeholder } from '../../ui/Placeholder.tsx';
import { useLoadOnDemand } from '../../ui/use-load.ts';
import { LiveOnly } from '../deploy/LiveOnly.tsx';
import { ManualLink } from '../manual/ManualLink.tsx';
import { EntryEditor } from './EntryEditor.tsx';
import { KeyRow } from './KeyRow.tsx';

const PAGE_KEYS = 200;
/** Typing and traffic both ask for a new listing many times a second. */
const SETTLE_MS = 150;

async function listPages(owner: Owner, prefix: string, pages: number): Promise<KvListing> {
  const all: KvListing = { keys: [], cursor: '' };
  for (let page = 0; page < pages && all.cursor !== null; page++) {
    const { keys, cursor } = await listKeys(owner, {
      prefix,
      cursor: all.cursor,
      limit: String(PAGE_KEYS),
    });
    all.keys.push(...keys);
    all.cursor = cursor;
  }
  return all;
}

function KeyBrowser({ owner }: { owner: Owner }): ReactNode {
  const [{ prefix, pages }, setQuery] = useState({ prefix: '', pages: 1 });
  /** A new key has no name yet. */
  const [opened, setOpened] = useState<{ name?: string }>();
  const {
    value: listing,
    error,
    refresh,
  } = useLoadOnDemand(useCallback(() => listPages(owner, prefix, pages), [owner, prefix, pages]));
  const visible = useView((state) => state.outputTab === 'kv');
  const lastRequest = useLogs(
    ({ events }) => events.findLast((event) => event.type === 'request')?.seq,
  );
  useEffect(() => {
    const timer = visible ? setTimeout(refresh, SETTLE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [refresh, visible, lastRequest]);
  useEffect(() => {
    if (error && isOutage(error)) void whenReachable().then(refresh);
  }, [error, refresh]);

  return (
    <div className="pane">
      <div className="pane-bar">
        <input
          className="control grow"
          type="search"
          aria-label="Key prefix"
          placeholder="Keys that start with…"
          spellCheck={false}
          value={prefix}
          onChange={({ target }) => setQuery({ prefix: target.value, pages: 1 })}
        />
        <IconButton label="Refresh keys" icon={RotateCw} onClick={refresh} />
        <button type="button" className="text-button small" onClick={() => setOpened({})}>
          <Plus />
          Add key
        </button>
      </div>
      {error && (
        <p className="form-note tone-error" role="alert">
          {error}
        </p>
      )}
      <div className="kv">
        {listing?.keys.length === 0 ? (
          <Placeholder>
            <p>
              {prefix
                ? 'No key starts with that.'
                : 'The store is empty. Add a key, or call env.KV.put in your program.'}
            </p>
            {!prefix && <ManualLink place="guest-api#envkv">Read about KV</ManualLink>}
          </Placeholder>
        ) : (
          <nav className="scroller kv-keys" aria-label="Keys">
            {listing?.keys.map((entry) => (
              <KeyRow
                key={entry.name}
                entry={entry}
                current={entry.name === opened?.name}
                onOpen={() => setOpened({ name: entry.name })}
              />
            ))}
            {listing?.cursor && (
              <button
                type="button"
                className="text-link"
                onClick={() => setQuery({ prefix, pages: pages + 1 })}
              >
                Show more
              </button>
            )}
          </nav>
        )}
        {opened && (
          <EntryEditor
            key={opened.name ?? ''}
            owner={owner}
            name={opened.name}
            onChange={refresh}
            onOpen={(name) => setOpened(name === undefined ? undefined : { name })}
          />
        )}
      </div>
    </div>
  );
}

export function KvTab(): ReactNode {
  return (
    <LiveOnly
      icon={Database}
      hint="Press Build & Deploy. Each deployment has a KV store of its own, which you can read and change here."
    >
      {(deployment) => <KeyBrowser key={deployment.id} owner={deployment} />}
    </LiveOnly>
  );
}
