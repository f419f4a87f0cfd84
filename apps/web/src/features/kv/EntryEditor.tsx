import { Download, Trash2, Upload, X } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import type { Owner } from '../../api/deployments.ts';
import { deleteValue, getValue, listKeys, putValue } from '../../api/owner.ts';
import { imageType } from '../../lib/bytes.ts';
import { messageOf } from '../../lib/errors.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { ImageView } from '../../ui/bodies/ImageView.tsx';
import { download, pickFiles } from '../../ui/local-files.ts';
import { offerUndo } from '../../ui/undo.ts';
import { useLoad } from '../../ui/use-load.ts';
import { type ValueDraft, type ValueMode, bytesOf, draftOf } from './value.ts';

interface Props {
  owner: Owner;
  /** Absent for a new key. */
  name?: string;
  onChange: () => void;
  /** With no name, it closes the editor. */
  onOpen: (name?: string) => void;
}

function Form({
  owner,
  name,
  onChange,
  onOpen,
  initial,
}: Props & { initial: Uint8Array }): ReactNode {
  const [key, setKey] = useState(name ?? '');
  const [draft, setDraft] = useState(() => draftOf(initial));
  const [isImage, setIsImage] = useState(() => imageType(initial) !== undefined);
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
    const [first] =
      name === undefined
        ? (await listKeys(owner, { prefix: key, cursor: '', limit: '1' })).keys
        : [];
    if (first?.name === key) throw new Error('That key exists. Open it in the list to change it.');
    await putValue(owner, key, bytesOf(draft));
    setNote({ text: 'Saved' });
    onChange();
    onOpen(key);
  }
  async function remove(): Promise<void> {
    const stored = await getValue(owner, key);
    await deleteValue(owner, key);
    offerUndo({
      what: `Deleted the key ${key}`,
      undo: () => putValue(owner, key, stored).then(onChange),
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
  const { value, error } = useLoad(
    useCallback(
      async () => (name === undefined ? new Uint8Array() : getValue(owner, name)),
      [owner, name],
    ),
  );
  if (value) return <Form {...props} initial={value} />;
  return (
    <p className="kv-entry tone-error" role="alert">
      {error}
    </p>
  );
}
