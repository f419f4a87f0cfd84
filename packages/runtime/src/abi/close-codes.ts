/** The others, such as 1006 for a lost connection, are only ever reported (RFC 6455, section 7.4). */
export function isSendableCode(code: number): boolean {
  if (code >= 3000) return code <= 4999;
  return code >= 1000 && code <= 1014 && (code < 1004 || code > 1006);
}
