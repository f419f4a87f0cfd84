// It describes the sandbox, and says nothing of the machine.
import os from 'unenv/node/os';

export default {
  ...os,
  arch: (): string => process.arch,
  machine: (): string => process.arch,
  hostname: (): string => 'localhost',
  availableParallelism: (): number => 1,
  cpus: (): object[] => os.cpus().slice(0, 1),
  uptime: (): number => process.uptime(),
};
