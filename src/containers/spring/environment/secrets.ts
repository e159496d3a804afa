const MASK = '••••••';

const SECRET_WORD =
  /pass(?:w(?:or)?d|phrase|code)|secret|credential|(?:api|access|private|signing|encryption|license)key/;
const SECRET_LAST_WORD = /(?:^|[^a-z])(?:key|token|pwd|pass|salt|pin|authorization)s?(?:\[\d+\])?$/;
/** Settings about a secret, which are not the secret. */
const HARMLESS_VALUE = /^(?:true|false|)$/i;
const KNOWN_TOKEN =
  /-----BEGIN [A-Z ]*PRIVATE KEY|\b(?:AKIA[A-Z\d]{16}|gh[pousr]_\w{20}|sk[-_][\w-]{20}|xox[abps]-|eyJ[\w-]{8,}\.)/;
const EMBEDDED = [
  /(?<=:\/\/[^\s/:@]{0,200}:)[^\s/]+(?=@)/g,
  /(?<=jdbc:oracle:\w+:[^\s/@]{1,200}\/)[^\s@]+(?=@)/g,
  /(?<=(?:password|passwd|pwd|secret|token|(?:api|access|account)[-_]?key|sig)=)(?:"[^"]*"|'[^']*'|[^\s&;,]+)/gi,
];

export function looksSecret(key: string, value: string): boolean {
  return masked(key, value) !== value;
}

/** The value as it may be shown: hidden whole, with only a URL's credentials hidden, or unchanged. */
export function masked(key: string, value: string): string {
  if (HARMLESS_VALUE.test(value)) return value;
  if (namesSecret(key) || KNOWN_TOKEN.test(value)) return MASK;
  return EMBEDDED.reduce((text, pattern) => text.replace(pattern, MASK), value);
}

function namesSecret(key: string): boolean {
  const words = key.replace(/(?<=[a-z])(?=[A-Z])/g, '-').toLowerCase();
  return SECRET_LAST_WORD.test(words) || SECRET_WORD.test(words.replace(/[^a-z]/g, ''));
}
