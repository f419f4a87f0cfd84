// The engine is not V8.
import { unavailable } from './internal/errors.ts';

export default {
  startupSnapshot: { isBuildingSnapshot: (): boolean => false },
  ...unavailable('v8', 'serialize', 'deserialize', 'Serializer', 'Deserializer'),
  ...unavailable('v8', 'getHeapStatistics', 'getHeapSpaceStatistics', 'getHeapSnapshot'),
  ...unavailable('v8', 'writeHeapSnapshot', 'setFlagsFromString'),
};
