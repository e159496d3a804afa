/** Makes a workspace's text harmless on a terminal, where control characters move the cursor or reorder a line. */
export function printable(text: string): string {
  return text.replace(/[\t\r\n]/g, ' ').replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, '\uFFFD');
}
