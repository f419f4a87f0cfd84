/** The members of `send_error_detail_tag` that Cloche can tell apart. */
export const SEND_ERRORS = {
  ok: 1,
  dns_error: 3,
  destination_not_found: 4,
  destination_unavailable: 5,
  destination_ip_unroutable: 6,
  connection_refused: 7,
  connection_terminated: 8,
  connection_timeout: 9,
  connection_limit_reached: 10,
  tls_certificate_error: 11,
  http_response_timeout: 16,
  tls_protocol_error: 24,
};

export type SendError = Exclude<keyof typeof SEND_ERRORS, 'ok'>;

/** A failed fetch has only its message to say why. The first match counts. */
const CAUSES: [RegExp, SendError][] = [
  [/ECONNREFUSED/, 'connection_refused'],
  [/CONNECT_TIMEOUT/, 'connection_timeout'],
  [/UNREACH|EADDRNOTAVAIL|private or reserved/, 'destination_ip_unroutable'],
  [/the limit is|Too many/, 'connection_limit_reached'],
  [/was not found|DNS/, 'dns_error'],
  [/certificate/, 'tls_certificate_error'],
  [/TLS/, 'tls_protocol_error'],
  [/other side closed|ECONNRESET|EPIPE/, 'connection_terminated'],
];

export function toSendError(message: string): SendError {
  return CAUSES.find(([pattern]) => pattern.test(message))?.[1] ?? 'destination_unavailable';
}
