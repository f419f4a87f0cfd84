import './preview.css';
import type { PreviewPage, PreviewReport } from '@cloche/protocol/plain';
import { type ReactNode, useRef, useState } from 'react';
import { getAssetText } from '../../api/preview.ts';
import { openInPreview, usePreview } from '../../state/preview.ts';
import { currentProject } from '../../state/project/store.ts';
import type { DeploymentRecord } from '../../storage/records.ts';
import { ScheduleBar } from '../schedules/ScheduleBar.tsx';
import { AddressBar } from './AddressBar.tsx';
import { FaultPage } from './FaultPage.tsx';
import { type PreviewHistory, PreviewFrames } from './PreviewFrames.tsx';
import { PreviewHint } from './PreviewHint.tsx';
import { collectLine } from './line-collector.ts';
import { Locator } from './locator.ts';

export function LivePreview({ deployment }: { deployment: DeploymentRecord }): ReactNode {
  const { id, token, url, hasSchedules, updates = 0 } = deployment;
  const { path, loads } = usePreview();
  const [page, setPage] = useState<PreviewPage>();
  const history = useRef<PreviewHistory>(null);
  const sources = useRef<{ key: string; locator: Locator }>(undefined);

  /** An update reloads the preview, so what was read before a load may be out of date. */
  function locator(): Locator {
    const key = `${id} ${loads}`;
    if (sources.current?.key !== key) {
      const readAsset = (asset: string): Promise<string> => getAssetText(deployment, asset);
      sources.current = { key, locator: new Locator(url, currentProject().files, readAsset) };
    }
    return sources.current.locator;
  }

  function onReport(report: PreviewReport): void {
    if (report.type === 'line') return collectLine(report, locator());
    if (report.type === 'scripts') return locator().addScripts(report.path, report.scripts);
    setPage(report);
    // A path that has been asked for, but has not reached the frame yet, must not be replaced.
    if (usePreview.getState().loads === loads) usePreview.setState({ path: report.path });
  }

  return (
    <div className="pane">
      <AddressBar
        origin={url}
        path={path}
        page={page}
        onGo={openInPreview}
        onTraverse={(direction) => history.current?.traverse(direction)}
      />
      {hasSchedules && <ScheduleBar key={`${id} ${updates}`} id={id} token={token} />}
      {page && <PreviewHint page={page} url={url + path} />}
      <PreviewFrames
        ref={history}
        deployment={deployment}
        path={path}
        loads={loads}
        onReport={onReport}
      >
        {page?.fault && <FaultPage key={page.fault} requestId={page.fault} />}
      </PreviewFrames>
    </div>
  );
}
