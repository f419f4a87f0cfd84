import type { ReactNode } from 'react';
import { Countdown } from '../features/deploy/Countdown.tsx';
import { PreviewTab } from '../features/preview/PreviewTab.tsx';
import { liveDeployment, useDeploy } from '../state/deploy.ts';
import { useProject } from '../state/project/store.ts';
import { type OutputTab, useView } from '../state/view.ts';
import { TabbedPane } from '../ui/TabbedPane.tsx';
import { lazyComponent } from '../ui/lazy.ts';

const TesterTab = lazyComponent<object>(
  async () => (await import('../features/tester/TesterTab.tsx')).TesterTab,
);
const KvTab = lazyComponent<object>(async () => (await import('../features/kv/KvTab.tsx')).KvTab);
const EnvTab = lazyComponent<object>(
  async () => (await import('../features/env/EnvTab.tsx')).EnvTab,
);
const HistoryTab = lazyComponent<object>(
  async () => (await import('../features/deploy/HistoryTab.tsx')).HistoryTab,
);

export function OutputPane(): ReactNode {
  const selected = useView((state) => state.outputTab);
  const live = useDeploy(liveDeployment);
  // What was typed for one project is not carried into another.
  const openCount = useProject((state) => state.openCount);
  return (
    <TabbedPane<OutputTab>
      label="Deployment"
      selected={selected}
      onSelect={(outputTab) => useView.setState({ outputTab })}
      tools={live && <Countdown deployment={live} />}
      tabs={[
        { id: 'preview', title: 'Preview', panel: <PreviewTab key={openCount} /> },
        { id: 'http', title: 'HTTP', panel: <TesterTab /> },
        { id: 'kv', title: 'KV', panel: <KvTab /> },
        { id: 'env', title: 'Env', panel: <EnvTab key={openCount} /> },
        { id: 'history', title: 'Deployments', panel: <HistoryTab /> },
      ]}
    />
  );
}
