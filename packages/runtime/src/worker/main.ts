// The entry of a worker thread. It only computes: all I/O is done for it by the main thread.
import { parentPort, workerData } from 'node:worker_threads';
import { MemoryBudget } from '@cloche/common/memory-budget';
import { createCleaner } from '@cloche/common/text';
import { openEngine } from '../guests/javascript/engine.ts';
import { Scheduler } from '../sandbox/scheduler.ts';
import { Guests } from './guests.ts';
import { PULSE, type ProgramInfo, type ToWorker, type WorkerSetup } from './messages.ts';
import { Outbox } from './outbox.ts';
import { Run, type RunProgram, type Workshop } from './run.ts';

const BEAT_MS = 250;
// Enough for a panic's own frames and then the program's.
Error.stackTraceLimit = 32;

const { engine, limits, growthBytes, pulse } = workerData as WorkerSetup;
const programs = new Map<string, RunProgram>();
const runs = new Map<number, Run>();
const scheduler = new Scheduler();
const outbox = new Outbox(
  (messages) => parentPort?.postMessage(messages),
  () => scheduler.hasFreshWork,
);

const shop: Workshop = {
  limits,
  pulse,
  scheduler,
  guests: new Guests(await openEngine(engine)),
  growth: new MemoryBudget(growthBytes),
  outbox,
};

function toRunProgram(program: ProgramInfo, payer = program.id): RunProgram {
  return { ...program, payer, clean: createCleaner(program.env, limits.LOG_LINE_BYTES) };
}

function start(id: number, program: RunProgram, ...first: Parameters<Run['deliver']>): void {
  const run = new Run(id, program, shop);
  runs.set(id, run);
  run.deliver(...first);
  void run.execute().then((end) => {
    runs.delete(id);
    outbox.add({ type: 'ended', run: id, ...end });
  });
}

function receive(message: ToWorker): void {
  switch (message.type) {
    case 'keep':
      return void programs.set(message.program.id, toRunProgram(message.program));
    case 'forget':
      shop.guests.forget(programs.get(message.programId) ?? {});
      return void programs.delete(message.programId);
    case 'load': {
      const { run, program, code, payer } = message;
      return start(
        run,
        toRunProgram(program, payer),
        { type: 'load', env: program.env },
        Buffer.from(code),
      );
    }
    case 'request': {
      const program = programs.get(message.programId);
      if (!program) throw new Error('A request arrived before its program');
      return start(message.run, program, message.event);
    }
    case 'reply':
      return runs.get(message.run)?.reply(message.id, message.outcome, message.data);
    case 'hangup':
      return runs.get(message.run)?.hangUp();
    case 'stop':
      return runs.get(message.run)?.stop();
  }
}

setInterval(() => {
  Atomics.add(pulse, PULSE.beats, 1);
  Atomics.store(pulse, PULSE.idleInstances, shop.guests.idleInstances);
}, BEAT_MS);
parentPort?.on('message', (messages: ToWorker[]) => messages.forEach(receive));
