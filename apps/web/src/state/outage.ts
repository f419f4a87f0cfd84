// What is said of an outage goes away with it.
import { whenReachable } from '../api/reachability.ts';
import { isOutage } from '../lib/errors.ts';
import { showNotice, useNotice } from '../ui/notices.ts';
import { useDeploy } from './deploy.ts';

export function followOutages(): void {
  useNotice.subscribe((notice) => {
    if (!notice || !isOutage(notice.message)) return;
    void whenReachable().then(() => useNotice.getState() === notice && showNotice(undefined));
  });
  useDeploy.subscribe(({ attempt }, before) => {
    if (attempt === before.attempt || attempt.status !== 'failed' || !isOutage(attempt.message))
      return;
    void whenReachable().then(() =>
      useDeploy.setState((now) =>
        now.attempt === attempt ? { attempt: { status: 'idle' } } : now,
      ),
    );
  });
}
