import type { ReactNode } from 'react';
import { useDeploy } from '../deploy/store.ts';
import { Countdown } from '../preview/Countdown.tsx';
import { PreviewTab } from '../preview/PreviewTab.tsx';
import { useProject } from '../project/store.ts';
import { lazyPart } from '../ui/lazy-part.ts';
import { TabbedPane } from '../ui/TabbedPane.tsx';
import { type OutputTab, useView } from './view.ts';

const TesterTab = lazyPart<object>(async () => (await import('../tester/TesterTab.tsx')).TesterTab);
const KvTab = lazyPart<object>(async () => (await import('../kv/KvTab.tsx')).KvTab);
const EnvTab = lazyPart<object>(async () => (await import('../env/EnvTab.tsx')).EnvTab);
const HistoryTab = lazyPart<object>(
  async () => (await import('../deploy/HistoryTab.tsx')).HistoryTab,
);

export function OutputPane(): ReactNode {
  const selected = useView((state) => state.outputTab);
  const live = useDeploy(({ deployment, expired }) => (expired ? undefined : deployment));
  // What was typed for one project is not carried into another.
  const opening = useProject((state) => state.opening);
  return (
    <TabbedPane<OutputTab>
      label="Deployment"
      selected={selected}
      onSelect={(outputTab) => useView.setState({ outputTab })}
      tools={live && <Countdown key={live.id} id={live.id} expiresAt={live.expiresAt} />}
      tabs={[
        { id: 'preview', title: 'Preview', panel: <PreviewTab key={opening} /> },
        { id: 'http', title: 'HTTP', panel: <TesterTab /> },
        { id: 'kv', title: 'KV', panel: <KvTab /> },
        { id: 'env', title: 'Env', panel: <EnvTab key={opening} /> },
        { id: 'history', title: 'Deployments', panel: <HistoryTab /> },
      ]}
    />
  );
}
