import type { ReactNode } from 'react';
import { Group, Panel, type PanelProps, Separator, useDefaultLayout } from 'react-resizable-panels';
import { preferences } from '../storage/preferences.ts';

interface Props extends Pick<PanelProps, 'defaultSize' | 'minSize' | 'maxSize'> {
  id: string;
  /** Names the divider. The sizes are those of the first pane. */
  label: string;
  orientation?: 'horizontal' | 'vertical';
  children: [ReactNode, ReactNode];
}

export function Split({ id, label, orientation, children, ...sizes }: Props): ReactNode {
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id,
    storage: preferences,
    onlySaveAfterUserInteractions: true,
  });
  return (
    <Group
      id={id}
      orientation={orientation}
      defaultLayout={defaultLayout}
      onLayoutChanged={onLayoutChanged}
    >
      <Panel id={`${id}-first`} minSize="20%" maxSize="80%" {...sizes}>
        {children[0]}
      </Panel>
      <Separator className="divider" aria-label={label} />
      <Panel id={`${id}-second`}>{children[1]}</Panel>
    </Group>
  );
}
