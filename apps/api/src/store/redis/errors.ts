// What Redis's errors mean, for clients and for the operator.
import { messageOf } from '@cloche/common/text';
import { ClocheError } from '@cloche/protocol';
import type { RedisTarget } from '../../config/redis-url.ts';
import { outage } from '../refusals.ts';

/** Replies of a Redis that is there but cannot serve for now, and what each says of it. */
const STATES: [RegExp, string][] = [
  [/^LOADING\b/, 'is loading its data'],
  [/^BUSY\b/, 'is busy with a script'],
  [/^(READONLY|MASTERDOWN|UNBLOCKED)\b/, 'has become a replica'],
  [/^NOREPLICAS\b/, 'has too few replicas to accept writes'],
  [/^CLUSTERDOWN\b/, 'has lost a part of its cluster'],
  [/^(TRYAGAIN|MOVED|ASK)\b|non local key|cluster is down/, 'is moving data in its cluster'],
  [
    /^(NOPERM|NOAUTH|WRONGPASS)\b|^ERR (The user executing|ACL failure)/,
    'denies this server access',
  ],
  [/^ERR max number of clients/, 'has too many clients'],
];

const NO_ROOM: [RegExp, string][] = [
  [/\bOOM command\b/, 'is full'],
  [/\bMISCONF\b/, 'cannot write to its disk'],
];

/** Whether Redis itself refused. After any other error, the command may or may not have run. */
export function isReply(error: unknown): boolean {
  return error instanceof Error && error.name === 'ReplyError';
}

/** Whether the reply says that this connection leads to the wrong server. */
export function isWrongServer(error: unknown): boolean {
  return isReply(error) && /^(READONLY|MASTERDOWN|MOVED|NOAUTH)\b/.test(messageOf(error));
}

/** The error of a failed command. That of ioredis is left behind, as it holds the command's values. */
export function toStoreError(error: unknown): Error {
  if (!isReply(error)) return outage();
  const reply = messageOf(error);
  const find = (table: [RegExp, string][]): string | undefined =>
    table.find(([pattern]) => pattern.test(reply))?.[1];
  const [state, full] = [find(STATES), find(NO_ROOM)];
  const cause = new Error(reply);
  if (state) return Object.assign(outage(state), { cause });
  if (!full) return cause;
  const message = `The server's store (Redis) ${full}, so this was not stored`;
  return new ClocheError('STORAGE_FULL', message, { cause });
}

/** The first that matches is added to the reason why a connection failed. */
const ADVICE: [RegExp, string][] = [
  [
    /No such master/,
    'After the addresses, give the name in the sentinels\' "sentinel monitor" line',
  ],
  [/unknown command .sentinel/i, 'Give the addresses of the sentinels, usually on port 26379'],
  [
    /^no sentinel.*(NOAUTH|WRONGPASS)/,
    "Give the sentinels' own password as ?sentinelPassword=, and any user as &sentinelUsername=",
  ],
  [
    /^no sentinel.*NOPERM/,
    "Give the sentinels' user +sentinel|get-master-addr-by-name +sentinel|sentinels +subscribe &+switch-master",
  ],
  [
    /^no sentinel.*(is closed|timed out)/,
    'Check that they run, and that the URL has rediss if and only if they use TLS, with any private CA as ?ca=',
  ],
  [/NOAUTH|WRONGPASS/, 'Check the user and password in the URL, as in redis://user:password@host'],
  [/NOPERM.*cluster/, 'Give the user +cluster|slots +asking'],
  [/NOPERM.*select/, 'Give the user +select'],
  [/self.signed|unable to (verify|get)/, "Give your CA's certificate as ?ca=/path/ca.pem"],
  [/altnames|is not cert's CN/, 'Use a name that the certificate has, or give it as ?servername='],
  [/certificate required/, 'Give a client certificate as ?cert=/path/cert.pem&key=/path/key.pem'],
];

/** Says why a connection failed and what to change, with no password in it. */
export function explainDialError(error: unknown, target: RedisTarget): string {
  // A host with several addresses fails with an error for each.
  let reason = messageOf(error instanceof AggregateError ? error.errors[0] : error)
    .replace(/^All sentinels are unreachable.*?\.( Last error)?/, 'no sentinel names a primary')
    // An unknown command is echoed, and it may be AUTH.
    .replace(/, with args beginning with.*/s, '')
    .replace(/^NOAUTH .*|(?<=: )NOAUTH .*/, 'NOAUTH, it needs a password')
    .replace(/[.\s]+$/, '');
  const advice = ADVICE.find(([pattern]) => pattern.test(reason))?.[1];
  if (advice) reason += `. ${advice}`;
  else if (/ECONNRESET|Connection is closed|wrong version|before secure TLS|ETIMEDOUT/.test(reason))
    reason += target.tls ? '. If it has no TLS, use redis:' : '. If it needs TLS, use rediss:';
  return reason;
}
