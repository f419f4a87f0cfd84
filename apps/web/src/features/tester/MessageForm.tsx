import { MAX_TEST_MESSAGE_BYTES } from '@cloche/protocol/plain';
import { type ReactNode, useState } from 'react';
import { toBytes } from '../../lib/bytes.ts';
import { formatBytes } from '../../lib/format.ts';
import { AS_TYPED } from '../../ui/as-typed.ts';
import { submitOnEnter } from '../../ui/submit-on-enter.ts';
import { sendMessage } from './store.ts';

/** It stays when the socket closes, so that what was being typed is not lost. */
export function MessageForm({ isOpen }: { isOpen: boolean }): ReactNode {
  const [text, setText] = useState('');
  const isTooLong = toBytes(text).length > MAX_TEST_MESSAGE_BYTES;
  const canSend = isOpen && !isTooLong;
  return (
    <form
      className="message-form"
      data-own-enter
      onSubmit={(event) => {
        event.preventDefault();
        if (!canSend) return;
        sendMessage(text);
        setText('');
      }}
    >
      <textarea
        className="control code grow"
        aria-label="Message"
        aria-invalid={isTooLong}
        placeholder="Message"
        rows={1}
        {...AS_TYPED}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={submitOnEnter}
      />
      <button className="text-button small" disabled={!canSend}>
        Send
      </button>
      {isTooLong && (
        <p className="tone-error" role="alert">
          This tab sends messages of up to {formatBytes(MAX_TEST_MESSAGE_BYTES)}.
        </p>
      )}
    </form>
  );
}
