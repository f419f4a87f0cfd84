import { type ReactNode, useState } from 'react';
import { FormDialog } from '../ui/FormDialog.tsx';
import type { TokenRequest } from '../api/access-token.ts';

export function AccessTokenDialog({ refused, answer }: TokenRequest): ReactNode {
  const [token, setToken] = useState('');
  return (
    <FormDialog
      title="This server needs an access token"
      action="Continue"
      tone="primary"
      onSubmit={() => answer(token.trim())}
      onCancel={() => answer()}
    >
      <p>Ask whoever runs it. The token is remembered in this browser.</p>
      <label className="field">
        Access token
        <input
          type="password"
          required
          pattern="[ -~]+"
          title="Letters, digits and punctuation from ASCII"
          autoComplete="off"
          value={token}
          onChange={(event) => setToken(event.target.value)}
        />
      </label>
      {refused && (
        <p className="tone-error" role="alert">
          The server did not accept the last token.
        </p>
      )}
    </FormDialog>
  );
}
