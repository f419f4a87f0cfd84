// Small places where the engine's built-ins differ from every other runtime.
import { INSPECT } from '../reporting/inspect.ts';
import { toText, tooFewArguments } from './webidl.ts';

type Method = (this: unknown, ...args: unknown[]) => string;

const NativeException = globalThis.DOMException;

function replace(holder: object, name: string, wrap: (original: Method) => Method): void {
  const value = Object.defineProperty(wrap(Reflect.get(holder, name) as Method), 'name', {
    value: name,
  });
  Object.defineProperty(holder, name, { value, writable: true, configurable: true });
}

function correctBase64Errors(name: 'atob' | 'btoa'): void {
  replace(
    globalThis,
    name,
    (original) =>
      function (text: unknown) {
        if (arguments.length < 1) throw tooFewArguments(name, 1);
        const input = toText(text);
        try {
          return original(input);
        } catch {
          throw new DOMException(
            `The input of ${name} has an invalid character or length`,
            'InvalidCharacterError',
          );
        }
      },
  );
}

/** A sigma at the end of a word has a lower case of its own (Unicode, section 3.13). */
function withFinalSigmas(text: string): string {
  return text.replace(
    new RegExp('(?<=\\p{Cased}\\p{Case_Ignorable}*)Σ(?!\\p{Case_Ignorable}*\\p{Cased})', 'gu'),
    'ς',
  );
}

/** The engine throws a DOMException of its own class, which programs no longer see. */
function correctRandomErrors(): void {
  replace(
    Crypto.prototype,
    'getRandomValues',
    (original) =>
      function (this: unknown, array: unknown) {
        if (arguments.length < 1) throw tooFewArguments('crypto.getRandomValues', 1);
        try {
          return original.call(this, array);
        } catch (error) {
          const { name, message } = error as Error;
          throw error instanceof NativeException ? new DOMException(message, name) : error;
        }
      },
  );
}

export function installCorrections(): void {
  correctRandomErrors();
  correctBase64Errors('atob');
  correctBase64Errors('btoa');
  replace(
    String.prototype,
    'toLowerCase',
    (original) =>
      function (this: unknown) {
        const text = this == null ? this : String(this as string);
        return original.call(text?.includes('Σ') ? withFinalSigmas(text) : text);
      },
  );
  for (const name of ['toString', 'toTimeString']) {
    replace(
      Date.prototype,
      name,
      (original) =>
        function (this: unknown) {
          return original.call(this).replace('(UTC)', '(Coordinated Universal Time)');
        },
    );
  }
  // Scripts cannot see a promise's state, and the inspector would call each one pending.
  Reflect.defineProperty(Promise.prototype, INSPECT, {
    value: () => 'Promise { <unknown> }',
    writable: true,
    configurable: true,
  });
}
