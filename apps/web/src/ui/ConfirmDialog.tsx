import type { ReactNode } from 'react';
import { useConfirmation } from './confirmation.ts';
import { FormDialog } from './FormDialog.tsx';

export function ConfirmDialog(): ReactNode {
  const { asked } = useConfirmation();
  if (!asked) return null;
  return (
    <FormDialog
      title={asked.title}
      action={asked.action}
      tone="danger"
      onSubmit={() => asked.answer(true)}
      onCancel={() => asked.answer(false)}
    >
      <p>{asked.message}</p>
    </FormDialog>
  );
}
