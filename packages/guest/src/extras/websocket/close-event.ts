import { describeClass, exposeInterface, toText, tooFewArguments } from '../../engine-api.ts';

export class CloseEvent extends Event {
  #init: { code: number; reason: string; wasClean: boolean };

  constructor(type: string, init?: CloseEventInit | null) {
    if (arguments.length < 1) throw tooFewArguments('CloseEvent', 1);
    super(type, init ?? undefined);
    const { code = 0, reason = '', wasClean } = init ?? {};
    this.#init = {
      code: code & 0xffff,
      reason: toText(reason).toWellFormed(),
      wasClean: !!wasClean,
    };
  }

  get wasClean(): boolean {
    return this.#init.wasClean;
  }
  get code(): number {
    return this.#init.code;
  }
  get reason(): string {
    return this.#init.reason;
  }
}

describeClass(CloseEvent, 'CloseEvent', ({ type, code, reason, wasClean }) => ({
  type,
  code,
  reason,
  wasClean,
}));
exposeInterface(CloseEvent, { constructor: 1 });
