import type { ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { LogsTab } from '../logs/LogsTab.tsx';
import { LogTools } from '../logs/LogTools.tsx';
import { ProblemsTab } from '../problems/ProblemsTab.tsx';
import { useProblemCount } from '../problems/store.ts';
import { type ConsoleTab, useView } from './view.ts';

export function ConsolePane(): ReactNode {
  const tab = useView((state) => state.consoleTab);
  const problems = useProblemCount();
  return (
    <Tabs
      className="pane"
      selectedKey={tab}
      onSelectionChange={(key) => useView.setState({ consoleTab: key as ConsoleTab })}
    >
      <div className="pane-bar">
        <TabList className="tabs" aria-label="Console">
          <Tab id="logs" className="tab">
            Logs
          </Tab>
          <Tab id="problems" className="tab">
            Problems {problems > 0 && <span className="badge">{problems}</span>}
          </Tab>
        </TabList>
        {tab === 'logs' && <LogTools />}
      </div>
      <div className="tab-panels">
        <TabPanel id="logs" className="tab-panel" shouldForceMount>
          <LogsTab />
        </TabPanel>
        <TabPanel id="problems" className="tab-panel" shouldForceMount>
          <ProblemsTab />
        </TabPanel>
      </div>
    </Tabs>
  );
}
