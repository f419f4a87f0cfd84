const REPLACED = /^\s*(samesite|secure|partitioned)\s*(=|$)/i;
const SECURE = /^\s*secure\s*(=|$)/i;
const NEEDS_SECURE = /^\s*(samesite\s*=\s*none|partitioned)\s*(=|$)/i;

/**
 * Gives a cookie, as Set-Cookie or `document.cookie` has it, the only attributes with which a frame
 * of another site keeps it. One that a tab would refuse for lack of `Secure` is refused here too.
 */
export function partitioned(cookie: string): string {
  const [pair = '', ...attributes] = cookie.split(';');
  const needsSecure =
    /^\s*__(secure|host|http)-/i.test(pair) || attributes.some((each) => NEEDS_SECURE.test(each));
  if (needsSecure && !attributes.some((each) => SECURE.test(each))) return cookie;
  const kept = attributes.filter((each) => each.trim() !== '' && !REPLACED.test(each));
  return `${[pair, ...kept].join(';')}; Secure; SameSite=None; Partitioned`;
}
