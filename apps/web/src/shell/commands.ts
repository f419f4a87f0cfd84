// What the palette offers beside Monaco's commands. One that cannot run now is left out.
import { canFormat, formatActiveFile } from '../features/editor/format.ts';
import type { Command } from '../features/editor/handle.ts';
import { startDraft, startRename, revealEntry } from '../features/files/store.ts';
import { share } from '../features/share/ShareButton.tsx';
import { exportZip, importProject, uploadFiles } from '../features/transfer/actions.ts';
import { parentOf } from '../lib/paths.ts';
import { toggleDeployOnSave, useDeployOnSave } from '../state/deploy-on-save.ts';
import { isAtMaximum } from '../state/deploy-record.ts';
import { deploy, extend, liveDeployment, update, useDeploy } from '../state/deploy.ts';
import { openManual } from '../state/manual.ts';
import { deleteEntry } from '../state/project/edits.ts';
import { hasHostApi } from '../state/project/language.ts';
import {
  duplicateProject,
  openBlankProject,
  openBlankSite,
} from '../state/project/saved-projects.ts';
import { closeFile, currentProject, useProject } from '../state/project/store.ts';
import {
  type ConsoleTab,
  type OutputTab,
  openDialog,
  openHostApi,
  openSearch,
  useView,
} from '../state/view.ts';
import { THEMES, chooseTheme } from '../ui/color-scheme.ts';
import { KEYS } from '../ui/keys.ts';
import { undoLast, useUndoables } from '../ui/undo.ts';

const OUTPUT_TABS: [OutputTab, string][] = [
  ['preview', 'Preview'],
  ['http', 'HTTP'],
  ['kv', 'KV'],
  ['env', 'Env'],
  ['history', 'Deployments'],
];
const CONSOLE_TABS: [ConsoleTab, string][] = [
  ['logs', 'Logs'],
  ['problems', 'Problems'],
];

type Offered = (Command | false | undefined)[];

function inTree(work: () => void): () => void {
  return () => {
    useView.setState({ pane: 'files', searchRequest: undefined });
    work();
  };
}

function deployCommands(): Offered {
  const live = liveDeployment(useDeploy.getState());
  return [
    { title: 'Build & Deploy', keys: KEYS.deploy, run: deploy },
    live && { title: 'Update the Live Deployment', keys: KEYS.save, run: update },
    live && !isAtMaximum(live) && { title: 'Extend the Live Deployment', run: () => extend(live) },
    {
      title: `${useDeployOnSave.getState() ? 'Disable' : 'Enable'} Deploy on Save`,
      run: toggleDeployOnSave,
    },
  ];
}

function fileCommands(): Offered {
  const { activePath, libraryPath } = useProject.getState();
  const path = libraryPath ? undefined : activePath;
  const folder = parentOf(activePath ?? '');
  const undoable = useUndoables.getState().at(-1);
  const ofFile = (title: string, run: (path: string) => unknown): Command | false =>
    path !== undefined && { title, run: () => run(path) };
  const naming = (start: () => void): (() => void) =>
    inTree(() => {
      if (activePath) revealEntry(activePath);
      start();
    });
  return [
    { title: 'Search and Replace in Files', keys: KEYS.search, run: openSearch },
    { title: 'Open a File…', keys: KEYS.quickOpen, run: () => openDialog('quick-open') },
    { title: 'New File', run: naming(() => startDraft('file', folder)) },
    { title: 'New Folder', run: naming(() => startDraft('folder', folder)) },
    { title: 'Upload Files…', run: () => uploadFiles(folder) },
    canFormat(path ?? '') && { title: 'Format the File', keys: KEYS.format, run: formatActiveFile },
    ofFile('Rename or Move the File', (each) => naming(() => startRename(each))()),
    ofFile('Close the File', closeFile),
    ofFile('Delete the File', deleteEntry),
    undoable && { title: `Undo: ${undoable.what}`, run: undoLast },
  ];
}

function projectCommands(): Offered {
  return [
    { title: 'Share the Project', run: share },
    { title: 'Open the Gallery of Examples', run: () => openDialog('gallery') },
    { title: 'New Project', run: openBlankProject },
    { title: 'New Site', run: openBlankSite },
    { title: 'Duplicate the Project', run: duplicateProject },
    { title: 'Import a Zip, Module or Package…', run: importProject },
    { title: 'Export as a Zip', run: exportZip },
  ];
}

function viewCommands(): Offered {
  return [
    ...OUTPUT_TABS.map(([outputTab, name]) => ({
      title: `Show the ${name} Tab`,
      run: () => useView.setState({ pane: 'output', outputTab }),
    })),
    ...CONSOLE_TABS.map(([consoleTab, name]) => ({
      title: `Show the ${name} Tab`,
      run: () => useView.setState({ pane: 'output', consoleTab }),
    })),
    ...THEMES.map((theme) => ({ title: `Use the ${theme} Theme`, run: () => chooseTheme(theme) })),
    hasHostApi(currentProject()) && {
      title: 'Show the Host API',
      run: openHostApi,
    },
    { title: 'Open the Manual', run: openManual },
    { title: 'Show Keyboard Shortcuts', keys: '?', run: () => openDialog('shortcuts') },
  ];
}

/** Titles are capitalised as Monaco's are, since they share a list. */
export function pageCommands(): Command[] {
  return [deployCommands, fileCommands, projectCommands, viewCommands]
    .flatMap((group) => group())
    .filter((command) => !!command);
}
