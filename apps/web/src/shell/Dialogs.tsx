import { type ReactNode, Suspense, createElement } from 'react';
import { useTokenRequest } from '../api/access-token.ts';
import { ConfirmDialog } from '../ui/ConfirmDialog.tsx';
import { lazyPart } from '../ui/lazy-part.ts';
import { AccessTokenDialog } from './AccessTokenDialog.tsx';
import { openDialog, useView } from './view.ts';

const DIALOGS = {
  gallery: lazyPart(async () => (await import('../gallery/Gallery.tsx')).Gallery),
  'quick-open': lazyPart(async () => (await import('../files/QuickOpen.tsx')).QuickOpen),
  'host-api': lazyPart(async () => (await import('../languages/HostApiDialog.tsx')).HostApiDialog),
  shortcuts: lazyPart(async () => (await import('./ShortcutsDialog.tsx')).ShortcutsDialog),
};

export function Dialogs(): ReactNode {
  const name = useView((state) => state.dialog);
  const tokenRequest = useTokenRequest();
  return (
    <>
      <Suspense>
        {name && createElement(DIALOGS[name], { onClose: () => openDialog(undefined) })}
      </Suspense>
      {tokenRequest && <AccessTokenDialog {...tokenRequest} />}
      <ConfirmDialog />
    </>
  );
}
