import { type ReactNode, Suspense, createElement } from 'react';
import { useTokenRequest } from '../api/access-token.ts';
import { LazyManual } from '../features/manual/LazyManual.tsx';
import { openDialog, useView } from '../state/view.ts';
import { ConfirmDialog } from '../ui/ConfirmDialog.tsx';
import { lazyComponent } from '../ui/lazy.ts';
import { AccessTokenDialog } from './AccessTokenDialog.tsx';

const DIALOGS = {
  gallery: lazyComponent(async () => (await import('../features/gallery/Gallery.tsx')).Gallery),
  'quick-open': lazyComponent(
    async () => (await import('../features/files/QuickOpen.tsx')).QuickOpen,
  ),
  'host-api': lazyComponent(
    async () => (await import('../features/host-api/HostApiDialog.tsx')).HostApiDialog,
  ),
  manual: LazyManual,
  commands: lazyComponent(async () => (await import('./CommandPalette.tsx')).CommandPalette),
  shortcuts: lazyComponent(async () => (await import('./ShortcutsDialog.tsx')).ShortcutsDialog),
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
