import { Check, Copy } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { IconButton } from '../ui/IconButton.tsx';
import { notify } from '../ui/notices.ts';

const CONFIRMATION_MS = 2_000;

export function CopyButton({ label, text }: { label: string; text: string }): ReactNode {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return undefined;
    const reset = setTimeout(() => setCopied(false), CONFIRMATION_MS);
    return () => clearTimeout(reset);
  }, [copied]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      notify(`The browser does not allow copying here. Select this instead: ${text}`);
    }
  }

  return (
    <IconButton
      label={copied ? 'Copied' : label}
      icon={copied ? Check : Copy}
      onClick={() => void copy()}
    />
  );
}
