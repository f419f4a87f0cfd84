/** Nothing of a request was sent, so another address may be tried. */
export class NotConnected extends TypeError {}
