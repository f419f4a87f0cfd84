// The entry of a worker thread. It only computes: all I/O is done for it by the main thread.
import { flushCompileCache } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import { MemoryBudget } from '@cloche/common/memory-budget';
import { Roster } from '@cloche/common/roster';
import { createCleaner } from '@cloche/common/text';
import { secretsOf } from '@cloche/protocol/plain';
import { Sessions } from '../capabilities/sessions.ts';
import type { Runner } from '../guests/guest-kind.ts';
import { type KindName, type LoadedCode, guestKind } from '../guests/table.ts';
import { InstancePool } from '../sandbox/instance-pool.ts';
import { Scheduler } from '../sandbox/scheduler.ts';
import type { LoadedProgram, TaskEnd, ToWorker, WorkerSetup } from './messages.ts';
import { Outbox } from './outbox.ts';
import { Pulse } from './pulse.ts';
import { Task, type TaskProgram, type WorkerContext } from './task.ts';

const BEAT_MS = 250;
// Enough for a panic's own frames and then the program's.
Error.stackTraceLimit = 32;

const setup = workerData as WorkerSetup;
const { limits } = setup;
const programs = new Map<string, TaskProgram>();
const tasks = new Roster<Task>();
const pool = new InstancePool();
const pulse = new Pulse(setup.pulse);
const growth = new MemoryBudget(setup.growthBytes);
const scheduler = new Scheduler();
const outbox = new Outbox(
  (messages) => parentPort?.postMessage(messages),
  () => scheduler.hasFreshWork,
);
const context: WorkerContext = { limits, pulse, scheduler, growth, outbox };

const runners = {} as Record<KindName, Runner<LoadedCode>>;
for (const [name, shared] of setup.kinds)
  runners[name] = await guestKind(name).createRunner(shared, pool);
flushCompileCache();

function toTaskProgram(
  program: LoadedProgram,
  purpose: TaskProgram['purpose'],
  account = program.id,
): TaskProgram {
  const clean = createCleaner(secretsOf(program.env), limits.LOG_LINE_BYTES, program.formerSecrets);
  return { ...program, purpose, account, clean, runner: runners[program.code.kind] };
}

function start(id: number, program: TaskProgram, run: (task: Task) => Promise<TaskEnd>): void {
  const task = new Task(id, program, context);
  tasks.add(id, task);
  void run(task).then((end) => {
    tasks.delete(id);
    outbox.add({ type: 'ended', task: id, ...end });
  });
}

function forget(key: string): void {
  const program = programs.get(key);
  if (!program) return;
  programs.delete(key);
  program.runner.forget(program.code);
  pool.noteGarbage(program.code.keptBytes);
}

function receive(message: ToWorker): void {
  switch (message.type) {
    case 'keep':
      return void programs.set(message.key, toTaskProgram(message.program, 'request'));
    case 'forget':
      return forget(message.key);
    case 'top-level': {
      const program = toTaskProgram(message.program, 'snapshot', message.account);
      const event = { type: 'load', env: program.env, reportDraws: true } as const;
      return start(message.task, program, (task) =>
        task.execute(event, Buffer.from(message.source)),
      );
    }
    case 'warm':
      return start(message.task, toTaskProgram(message.program, 'snapshot'), (task) =>
        task.warm(message.firstUses),
      );
    case 'request': {
      const program = programs.get(message.key);
      if (!program) throw new Error('A request arrived before its program');
      return start(message.task, program, (task) => task.execute(message.event));
    }
    case 'reply':
      return tasks.get(message.task)?.reply(message.id, message.outcome, message.data);
    case 'measure':
      return tasks.get(message.task)?.startMeasuring();
    case 'renew':
      return tasks.get(message.task)?.renew();
    case 'hangup':
      return tasks.get(message.task)?.hangUp();
    case 'stop':
      return tasks.get(message.task)?.stop();
  }
}

function beat(): void {
  pulse.set('idleInstances', pool.size);
  pulse.set('grownKiB', Math.ceil(growth.takenBytes / 1024));
  pulse.set('sessions', Sessions.openCount);
  pulse.set('timers', process.getActiveResourcesInfo().filter((type) => type === 'Timeout').length);
  pulse.set('beats', pulse.get('beats') + 1);
}

setInterval(beat, BEAT_MS).unref();
beat();
parentPort?.on('message', (messages: ToWorker[]) => messages.forEach(receive));
