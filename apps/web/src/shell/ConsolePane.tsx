import type { ReactNode } from 'react';
import { LogsTab } from '../logs/LogsTab.tsx';
import { LogTools } from '../logs/LogTools.tsx';
import { ProblemsTab } from '../problems/ProblemsTab.tsx';
import { useProblemCount } from '../problems/store.ts';
import { TabbedPane } from '../ui/TabbedPane.tsx';
import { type ConsoleTab, useView } from './view.ts';

export function ConsolePane(): ReactNode {
  const selected = useView((state) => state.consoleTab);
  const problems = useProblemCount();
  return (
    <TabbedPane<ConsoleTab>
      label="Console"
      selected={selected}
      onSelect={(consoleTab) => useView.setState({ consoleTab })}
      tools={selected === 'logs' && <LogTools />}
      tabs={[
        { id: 'logs', title: 'Logs', panel: <LogsTab /> },
        { id: 'problems', title: 'Problems', badge: problems, panel: <ProblemsTab /> },
      ]}
    />
  );
}
