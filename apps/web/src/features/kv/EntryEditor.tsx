import type { KvKey } from '@cloche/protocol/plain';
import { Download, Trash2, Upload, X } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import type { Owner } from '../../api/deployments.ts';
import { deleteValue, findKey, getValue, putValue } from '../../api/owner.ts';
import { type Bytes, imageType } from '../../lib/bytes.ts';
import { messageOf } from '../../lib/errors.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { ImageView } from '../../ui/bodies/ImageView.tsx';
import { download, pickFiles } from '../../ui/local-files.ts';
import { offerUndo } from '../../ui/undo.ts';
import { useLoad } from '../../ui/use-load.ts';
import { KeyOptions, type TypedOptions, toPutOptions } from './KeyOptions.tsx';
import { type ValueDraft, type ValueMode, bytesOf, draftOf } from './value.ts';

interface Props {
  owner: Owner;
  /** Absent for a new key. */
  name?: string;
  onChange: () => void;
  /** With no name, it closes the editor. */
  onOpen: (name?: string) => void;
}

interface Entry {
  bytes: Bytes;
  listed?: KvKey;
}

async function readEntry(owner: Owner, name?: string): Promise<Entry> {
  if (name === undefined) return { bytes: new Uint8Array() };
  const [bytes, listed] = await Promise.all([getValue(owner, name), findKey(owner, name)]);
  return { bytes, listed };
}

function Form({ owner, name, onChange, onOpen, initial }: Props & { initial: Entry }): ReactNode {
  const [key, setKey] = useState(name ?? '');
  const [draft, setDraft] = useState(() => draftOf(initial.bytes));
  const [isImage, setIsImage] = useState(() => imageType(initial.bytes) !== undefined);
  const [stored, setStored] = useState(initial.listed);
  const [typed, setTyped] = useState<TypedOptions>({});
  const [note, setNote] = useState<{ text: string; failed?: boolean }>();
  const modes: ValueMode[] = isImage ? ['Image', 'Text', 'Hex'] : ['Text', 'Hex'];

  function attempt(work: () => unknown): void {
    setNote(undefined);
    new Promise((resolve) => resolve(work())).catch((error: unknown) =>
      setNote({ text: messageOf(error), failed: true }),
    );
  }
  function edit(next: ValueDraft): void {
    setNote(undefined);
    setDraft(next);
  }
  async function save(): Promise<void> {
    // The program may have changed the expiry or the metadata since the entry was opened.
    const current = await findKey(owner, key);
    if (name === undefined && current)
      throw new Error('That key exists. Open it in the list to change it.');
    await putValue(owner, key, bytesOf(draft), toPutOptions(typed, current ?? stored));
    setStored(await findKey(owner, key));
    setTyped((latest) => (latest === typed ? {} : latest));
    setNote({ text: 'Saved' });
    onChange();
    onOpen(key);
  }
  async function remove(): Promise<void> {
    const { bytes, listed = {} } = await readEntry(owner, key);
    await deleteValue(owner, key);
    offerUndo({
      what: `Deleted the key ${key}`,
      undo: () => putValue(owner, key, bytes, listed).then(onChange),
    });
    onChange();
    onOpen();
  }
  async function upload(): Promise<void> {
    const [file] = await pickFiles();
    const bytes = file && new Uint8Array(await file.arrayBuffer());
    if (!bytes) return;
    setIsImage(imageType(bytes) !== undefined);
    edit(draftOf(bytes));
  }

  const image = draft.mode === 'Image' ? bytesOf(draft) : undefined;
  return (
    <form className="kv-entry" aria-label="Entry" action={() => attempt(save)}>
      <div>
        <input
          className="control code grow"
          aria-label="Key"
          placeholder="Key"
          required
          spellCheck={false}
          readOnly={name !== undefined}
          value={key}
          onChange={({ target }) => setKey(target.value)}
        />
        <Segmented
          label="Edit the value as"
          options={modes}
          value={draft.mode}
          onChange={(mode) => attempt(() => edit(draftOf(bytesOf(draft), mode)))}
        />
        <IconButton label="Close the entry" icon={X} onClick={() => onOpen()} />
      </div>
      {image ? (
        <ImageView bytes={image} type={imageType(image) ?? 'image/png'} name={key} />
      ) : (
        <textarea
          className="control code"
          aria-label="Value"
          placeholder={draft.mode === 'Hex' ? '00 ff' : 'Value'}
          spellCheck={false}
          value={draft.text}
          onChange={({ target }) => edit({ ...draft, text: target.value })}
        />
      )}
      <KeyOptions
        stored={stored}
        typed={typed}
        onChange={(next) => {
          setNote(undefined);
          setTyped(next);
        }}
      />
      <div>
        <button className="text-button small">Save</button>
        <output className={note?.failed ? 'spacer tone-error' : 'spacer muted'}>
          {note?.text}
        </output>
        <IconButton
          label="Take the value from a file"
          icon={Upload}
          onClick={() => attempt(upload)}
        />
        <IconButton
          label="Download the value"
          icon={Download}
          onClick={() => attempt(() => download(key || 'value', bytesOf(draft)))}
        />
        {name !== undefined && (
          <IconButton label="Delete the key" icon={Trash2} onClick={() => attempt(remove)} />
        )}
      </div>
    </form>
  );
}

export function EntryEditor(props: Props): ReactNode {
  const { owner, name } = props;
  const { value, error } = useLoad(useCallback(() => readEntry(owner, name), [owner, name]));
  if (value) return <Form {...props} initial={value} />;
  return (
    <p className="kv-entry tone-error" role="alert">
      {error}
    </p>
  );
}
