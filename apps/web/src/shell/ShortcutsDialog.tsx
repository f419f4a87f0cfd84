import { Fragment, type ReactNode } from 'react';
import { Dialog } from '../ui/Dialog.tsx';
import { KEYS } from '../ui/keys.ts';

const GROUPS: Record<string, [what: string, ...keys: string[]][]> = {
  Anywhere: [
    ['All commands', 'F1'],
    ['Update the live deployment', KEYS.save],
    ['Build and deploy afresh', KEYS.deploy],
    ['Open a file', KEYS.quickOpen],
    ['Search and replace in files', KEYS.search],
    ['Format the file', KEYS.format],
    ['Next or previous pane', 'F6', 'Shift F6'],
  ],
  'In the code': [
    ['Go to definition', 'F12'],
    ['Rename in every file', 'F2'],
    ['Suggest', 'Ctrl Space'],
    ['Find', KEYS.find],
    ['Comment', KEYS.comment],
    ['Let Tab leave the editor', KEYS.trapTab],
  ],
  'In the HTTP tab': [['Send the request', KEYS.deploy]],
  'In the file tree': [
    ['Rename, or move by typing a path', 'F2'],
    ['Delete', 'Delete'],
    ['Undo a delete, move or replace', KEYS.undo],
    ['This list', '?'],
  ],
};

export function ShortcutsDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts" className="shortcuts" onClose={onClose}>
      {Object.entries(GROUPS).map(([heading, rows]) => (
        <Fragment key={heading}>
          <h3 className="muted">{heading}</h3>
          <dl>
            {rows.map(([what, ...keys]) => (
              <div key={what}>
                <dt>{what}</dt>
                <dd>
                  {keys.map((key) => (
                    <kbd key={key} className="keys">
                      {key}
                    </kbd>
                  ))}
                </dd>
              </div>
            ))}
          </dl>
        </Fragment>
      ))}
    </Dialog>
  );
}
