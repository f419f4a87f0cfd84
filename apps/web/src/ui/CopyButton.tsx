import { Check, Copy, type LucideIcon } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { IconButton } from './IconButton.tsx';
import { notify, reportFailure } from './notices.ts';

const CONFIRMATION_MS = 2_000;

interface Props {
  label: string;
  icon?: LucideIcon;
  /** A function may throw, with a message for the user. */
  text: string | (() => string);
}

export function CopyButton({ label, icon = Copy, text }: Props): ReactNode {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return undefined;
    const reset = setTimeout(() => setCopied(false), CONFIRMATION_MS);
    return () => clearTimeout(reset);
  }, [copied]);

  async function copy(): Promise<void> {
    const value = typeof text === 'string' ? text : text();
    try {
      await navigator.clipboard.writeText(value);
      setCopied(true);
    } catch {
      notify(`The browser does not allow copying here. Select this instead: ${value}`);
    }
  }

  return (
    <IconButton
      label={copied ? 'Copied' : label}
      icon={copied ? Check : icon}
      onClick={() => reportFailure(copy())}
    />
  );
}
