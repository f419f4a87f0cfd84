import { type ReactNode, useEffect } from 'react';
import {
  Group,
  Panel,
  type PanelProps,
  Separator,
  useDefaultLayout,
  usePanelRef,
} from 'react-resizable-panels';
import { preferences } from '../storage/preferences.ts';

interface Props extends Pick<PanelProps, 'defaultSize' | 'minSize' | 'maxSize'> {
  id: string;
  /** Names the divider. The sizes are those of the first pane. */
  label: string;
  orientation?: 'horizontal' | 'vertical';
  /** While it is set, the first pane is made at least this many pixels wide. */
  widenTo?: number;
  children: [ReactNode, ReactNode];
}

export function Split({ id, label, orientation, widenTo, children, ...sizes }: Props): ReactNode {
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id,
    storage: preferences,
    onlySaveAfterUserInteractions: true,
  });
  const first = usePanelRef();
  useEffect(() => {
    const panel = first.current;
    const size = widenTo && panel?.getSize().inPixels;
    if (!size || size >= widenTo) return undefined;
    panel?.resize(widenTo);
    return () => panel?.resize(size);
  }, [first, widenTo]);
  return (
    <Group
      id={id}
      orientation={orientation}
      defaultLayout={defaultLayout}
      onLayoutChanged={onLayoutChanged}
    >
      <Panel id={`${id}-first`} panelRef={first} minSize="20%" maxSize="80%" {...sizes}>
        {children[0]}
      </Panel>
      <Separator className="divider" aria-label={label} />
      <Panel id={`${id}-second`}>{children[1]}</Panel>
    </Group>
  );
}
