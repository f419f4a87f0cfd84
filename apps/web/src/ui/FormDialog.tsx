import { type ReactNode, useEffect, useId, useRef } from 'react';

interface Props {
  title: string;
  action: string;
  tone: 'primary' | 'danger';
  onSubmit: () => void;
  onCancel: () => void;
  children: ReactNode;
}

/** A modal that is open while it is mounted. The browser traps the focus and gives it back. */
export function FormDialog({
  title,
  action,
  tone,
  onSubmit,
  onCancel,
  children,
}: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => dialog.current?.showModal(), []);

  return (
    <dialog
      ref={dialog}
      className="dialog"
      aria-labelledby={titleId}
      onClose={({ currentTarget }) => (currentTarget.returnValue ? onSubmit() : onCancel())}
    >
      <form method="dialog">
        <h2 id={titleId}>{title}</h2>
        {children}
        <footer>
          <button type="button" className="text-button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button className={`text-button ${tone}`} value="submit">
            {action}
          </button>
        </footer>
      </form>
    </dialog>
  );
}
