import type { Language } from '@cloche/protocol/plain';
import type { ReactNode } from 'react';
import { listLanguages } from '../../api/catalog.ts';
import { useLoad } from '../../ui/use-load.ts';

/** Says so, before anyone has written a program in it, if the server cannot build a language. */
export function UnavailableNote({ language }: { language: Language }): ReactNode {
  const reason = useLoad(listLanguages).value?.find(
    (each) => each.language === language,
  )?.unavailable;
  if (!reason) return null;
  return (
    <p className="form-note tone-warn" role="note">
      LANGUAGE_UNAVAILABLE: {reason}
    </p>
  );
}
