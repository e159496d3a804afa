import type { Anchor, Span } from '../../../model/place';
import type { JavaSource } from '../excerpt';
import { isWordCharacter, trimmedStart } from '../mask';
import { trimmed } from '../types';

const RESERVED = new Set(
  (
    '_ abstract assert boolean break byte case catch char class const continue default do double else enum extends ' +
    'false final finally float for goto if implements import instanceof int interface long native new null package ' +
    'private protected public return sealed short static strictfp super switch synchronized this throw throws ' +
    'transient true try void volatile while yield'
  ).split(' '),
);
const QUOTE = 34;

/** Steps through the words and signs of a stretch of masked Java. Once it has given up, it has no more of them. */
export class Cursor {
  /** The next word, sign or whole string literal; empty at the end. */
  token = '';
  start = 0;
  gaveUp = false;
  private end: number;
  private previousEnd = 0;

  constructor(
    private readonly source: JavaSource,
    private readonly span: Span,
  ) {
    this.end = span.start;
    this.next();
  }

  /** Moves on, and gives the token that it leaves. */
  next(): string {
    const { token } = this;
    const { code, text } = this.source;
    this.previousEnd = this.end;
    this.start = this.gaveUp ? this.span.end : Math.min(trimmedStart(code, this.end), this.span.end);
    this.end = this.start < this.span.end ? tokenEnd(code, this.start) : this.start;
    this.token = text.slice(this.start, this.end);
    return token;
  }

  take(token: string): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  expect(token: string): void {
    if (!this.take(token)) this.giveUp();
  }

  /** Only a name in ASCII is plain: the grammar knows which other characters are letters. */
  name(): string {
    if (!/^[A-Za-z_$][\w$]*$/.test(this.token) || RESERVED.has(this.token)) this.giveUp();
    return this.next();
  }

  /** The sign after the next token. */
  signAhead(): string {
    return this.source.code.charAt(trimmedStart(this.source.code, this.end));
  }

  /** One item or more, with `separator` between them. */
  list<Item>(read: () => Item, separator = ','): readonly Item[] {
    const items = [read()];
    while (this.take(separator)) items.push(read());
    return items.length > 1 ? trimmed(items) : items;
  }

  /** From `start` to the end of the last token that was taken. */
  anchorFrom(start: number): Anchor {
    return this.source.recorder.anchor(start, this.previousEnd);
  }

  giveUp(): void {
    this.gaveUp = true;
    this.next();
  }
}

function tokenEnd(code: string, start: number): number {
  if (code.charCodeAt(start) === QUOTE) return code.indexOf('"', start + 1) + 1;
  if (code.startsWith('...', start)) return start + 3;
  let end = start;
  while (isWordCharacter(code.charCodeAt(end))) end++;
  return Math.max(end, start + 1);
}
