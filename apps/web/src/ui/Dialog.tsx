import { X } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef } from 'react';
import { IconButton } from './IconButton.tsx';

interface Props {
  title: string;
  className?: string;
  /** Gets the value of the button that submitted a form with `method="dialog"`, else nothing. */
  onClose: (returnValue: string) => void;
  children: ReactNode;
}

/** A modal that is open while it is mounted. The browser traps the focus and gives it back. */
export function Dialog({ title, className = '', onClose, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => dialog.current?.showModal(), []);

  return (
    <dialog
      ref={dialog}
      className={`dialog ${className}`}
      closedby="any"
      aria-labelledby={titleId}
      onClose={({ currentTarget }) => onClose(currentTarget.returnValue)}
    >
      <h2 id={titleId}>{title}</h2>
      {children}
      {/* Last, so that the focus starts on the content. */}
      <IconButton
        label="Close"
        icon={X}
        className="icon-button dialog-close"
        onClick={() => dialog.current?.close()}
      />
    </dialog>
  );
}
