import type { ReactNode } from 'react';
import { LogTools } from '../features/logs/LogTools.tsx';
import { LogsTab } from '../features/logs/LogsTab.tsx';
import { ProblemsTab } from '../features/problems/ProblemsTab.tsx';
import { useProblemCount } from '../state/problems.ts';
import { type ConsoleTab, useView } from '../state/view.ts';
import { TabbedPane } from '../ui/TabbedPane.tsx';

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
