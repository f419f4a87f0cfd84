import { editor } from 'monaco-editor/editor';
import { StandaloneServices } from 'monaco-editor/editor/standalone/browser/standaloneServices';
import { IKeybindingService } from 'monaco-editor/platform/keybinding/common/keybinding';
import { openDialog, useView } from '../../../state/view.ts';
import { type Command, codeEditor } from '../handle.ts';

const PALETTE = 'editor.action.quickCommand';
/** The page has its own palette, formatter and themes. */
const LEFT_OUT = /\.(quickCommand|formatDocument|toggleHighContrast)$/;

function commandsOf(view: editor.IStandaloneCodeEditor): Command[] {
  if (!view.getModel() || view.getDomNode()?.closest('[inert]')) return [];
  const keybindings = StandaloneServices.get(IKeybindingService);
  return view
    .getSupportedActions()
    .filter(({ id, label }) => !LEFT_OUT.test(id) && !/^(Developer|$)/.test(label))
    .map((action) => {
      const keys = keybindings.lookupKeybinding(action.id)?.getLabel()?.replace(/\b\+/g, ' ');
      return {
        title: action.label,
        // The page takes Ctrl+Enter for itself.
        keys: action.id.endsWith('.insertLineAfter') ? undefined : keys,
        async run(): Promise<void> {
          useView.setState({ pane: 'code' });
          // In a narrow window the editor is hidden until React has drawn that.
          await Promise.resolve();
          view.focus();
          await action.run();
        },
      };
    })
    .sort((a, b) => a.title.localeCompare(b.title));
}

/** Lends Monaco's commands to the page's palette, which its own menu then opens too. */
export function offerCommands(view: editor.IStandaloneCodeEditor): () => void {
  codeEditor.current = {
    commands: () => commandsOf(view),
    selectedText: () =>
      (view.hasTextFocus() && view.getModel()?.getValueInRange(view.getSelection()!)) || '',
  };
  const palette = editor.registerCommand(PALETTE, () => openDialog('commands'));
  return () => {
    codeEditor.current = undefined;
    palette.dispose();
  };
}
