import type { ReactNode } from 'react';
import { Dialog } from './Dialog.tsx';

interface Props {
  title: string;
  action: string;
  tone: 'primary' | 'danger';
  onSubmit: () => void;
  onCancel: () => void;
  children: ReactNode;
}

export function FormDialog({
  title,
  action,
  tone,
  onSubmit,
  onCancel,
  children,
}: Props): ReactNode {
  return (
    <Dialog title={title} onClose={(submitted) => (submitted ? onSubmit() : onCancel())}>
      <form method="dialog">
        {children}
        <footer>
          <button
            type="button"
            className="text-button"
            onClick={({ currentTarget }) => currentTarget.closest('dialog')?.close()}
          >
            Cancel
          </button>
          <button className={`text-button ${tone}`} value="submit">
            {action}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
