// Monaco's API has no way to ask for a command's shortcut. These modules do, and ship no declarations.
declare module 'monaco-editor/platform/keybinding/common/keybinding' {
  export const IKeybindingService: {
    type: { lookupKeybinding(command: string): { getLabel(): string | null } | undefined };
  };
}

declare module 'monaco-editor/editor/standalone/browser/standaloneServices' {
  export const StandaloneServices: { get<Service>(id: { type: Service }): Service };
}
