import { unavailable } from './internal/errors.ts';

export default unavailable('dgram', 'createSocket', 'Socket');
