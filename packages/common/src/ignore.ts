/** A listener for an error or a rejection that somebody else deals with. */
export function ignore(): void {}
