import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { messageOf } from '../lib/errors.ts';

interface Props {
  label: string;
  initial: string;
  /** Refuses a name by throwing; the message is shown under the field. */
  onAccept: (name: string) => void;
  onClose: () => void;
}

/** Names something in place. Enter or leaving the field accepts, and Escape cancels. */
export function NameInput({ label, initial, onAccept, onClose }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  // Accepting may move the focus, and that blur must not accept a second time.
  const settled = useRef(false);
  const [error, setError] = useState<string>();

  useEffect(() => {
    const extension = initial.lastIndexOf('.');
    input.current?.focus();
    input.current?.setSelectionRange(0, extension > 0 ? extension : initial.length);
  }, [initial]);

  function finish(typed: string): void {
    if (settled.current) return;
    settled.current = true;
    const name = typed.trim();
    try {
      if (name && name !== initial) onAccept(name);
      onClose();
    } catch (refusal) {
      settled.current = false;
      setError(messageOf(refusal));
    }
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    event.stopPropagation();
    if (event.nativeEvent.isComposing || !['Enter', 'Escape'].includes(event.key)) return;
    event.preventDefault();
    finish(event.key === 'Enter' ? event.currentTarget.value : initial);
  }

  return (
    <div className="name-input">
      <input
        ref={input}
        aria-label={label}
        aria-invalid={error !== undefined}
        defaultValue={initial}
        spellCheck={false}
        autoCapitalize="off"
        autoComplete="off"
        onChange={() => setError(undefined)}
        onKeyDown={onKeyDown}
        onBlur={({ currentTarget }) => finish(error ? initial : currentTarget.value)}
      />
      {error && <p role="alert">{error}</p>}
    </div>
  );
}
