// Events that the engine's own timers fire. AsyncLocalStorage has to give these their context.
import { setTimeout } from './timers.ts';

type Around = (target: object, fire: () => unknown) => unknown;

let around: Around = (_, fire) => fire();

export function aroundTimedEvents(given: Around): void {
  around = given;
}

export function fireLater(target: object, fire: () => unknown, ms?: number): void {
  setTimeout(() => around(target, fire), ms);
}
