// How one of Cloche's launchers waits for the process that does the work.
import { spawn } from 'node:child_process';
import { constants } from 'node:os';

/**
 * Starts a program on this terminal, and passes stop signals on to it. On Windows `kill` ends a process
 * at once, and the console has already told the child, so there the parent only stays alive.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} options
 */
export function spawnWithSignals(program, args, options) {
  const windows = process.platform === 'win32';
  const signals = ['SIGINT', 'SIGHUP', windows ? 'SIGBREAK' : 'SIGTERM'];
  /** @param {NodeJS.Signals} signal */
  const forward = (signal) => windows || child.kill(signal);
  // First, or an early signal would end this process and leave the child behind.
  for (const signal of signals) process.on(signal, forward);
  const child = spawn(program, args, { stdio: 'inherit', ...options });
  return child.on('close', () => {
    for (const signal of signals) process.off(signal, forward);
  });
}

/**
 * Runs a program on this terminal, and then exits as it did.
 * @param {string} program
 * @param {string[]} args
 */
export function handOver(program, args, options = {}) {
  spawnWithSignals(program, args, options).on('exit', (code, signal) =>
    process.exit(signal ? 128 + constants.signals[signal] : code),
  );
}
