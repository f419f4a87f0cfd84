import * as constants from 'unenv/node/internal/perf_hooks/constants';
import { unavailable } from './internal/errors.ts';

export default {
  constants,
  performance,
  Performance,
  PerformanceEntry,
  PerformanceMark,
  PerformanceMeasure,
  PerformanceObserver,
  PerformanceObserverEntryList,
  ...unavailable('perf_hooks', 'createHistogram', 'monitorEventLoopDelay'),
};
