function onlyInAfterSend(name: string): never {
  throw new TypeError(`${name} works only on the response that afterSend is given`);
}

/** What any other Response has. */
export const STALE_MEMBERS = {
  get staleIfError(): undefined {
    return undefined;
  },
  set staleIfError(_: unknown) {
    onlyInAfterSend('Setting staleIfError');
  },
  staleIfErrorAvailable: (): never => onlyInAfterSend('staleIfErrorAvailable()'),
};
