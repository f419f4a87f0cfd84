import { type ReactNode, useState } from 'react';
import { FormDialog } from '../ui/FormDialog.tsx';
import { cancelRun, deployWithToken } from './store.ts';

export function AccessTokenDialog({ tokenRefused }: { tokenRefused: boolean }): ReactNode {
  const [token, setToken] = useState('');
  return (
    <FormDialog
      title="This server needs an access token"
      action="Save and deploy"
      tone="primary"
      onSubmit={() => void deployWithToken(token.trim())}
      onCancel={cancelRun}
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
      {tokenRefused && (
        <p className="tone-error" role="alert">
          The server did not accept the last token.
        </p>
      )}
    </FormDialog>
  );
}
