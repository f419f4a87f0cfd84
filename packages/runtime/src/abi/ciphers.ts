const AES_MODES = ['cbc', 'ccm', 'cfb', 'ctr', 'ecb', 'gcm', 'ocb', 'ofb'];

/** The ciphers of `node:crypto`. */
export const CIPHERS = [
  ...[128, 192, 256].flatMap((bits) => [
    ...AES_MODES.map((mode) => `aes-${bits}-${mode}`),
    `aes${bits}`,
    `aes${bits}-wrap`,
    `id-aes${bits}-wrap`,
  ]),
  'chacha20',
  'chacha20-poly1305',
  'des-ede3',
  'des-ede3-cbc',
];
