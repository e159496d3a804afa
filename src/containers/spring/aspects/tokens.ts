import { InvalidPointcut, type Junction, UnreadablePointcut } from './syntax';

interface Token {
  readonly text: string;
  readonly start: number;
}

const TOKEN = /[\p{L}\p{N}_$*.]+|&&|\|\||"[^"]*"|\S/gu;
const WORD = /^[\p{L}\p{N}_$*.]/u;
const DEEPEST_NESTING = 64;
const LONGEST_TEXT = 20_000;

/** Spring's spellings for XML, where `&` needs escaping. It accepts them in annotations too. */
const SPELT_OUT: Readonly<Record<string, string>> = { ' and ': ' && ', ' or ': ' || ', ' not ': ' ! ' };

/** A cursor over the tokens of one pointcut. */
export class Tokens {
  private readonly text: string;
  private readonly tokens: readonly Token[];
  private position = 0;
  private depth = 0;

  constructor(written: string) {
    if (written.length > LONGEST_TEXT) throw new UnreadablePointcut();
    const spaced = written.replace(/\s+/g, ' ');
    this.text = Object.entries(SPELT_OUT).reduce((text, [word, sign]) => text.replaceAll(word, sign), spaced);
    this.tokens = Array.from(this.text.matchAll(TOKEN), (match) => ({ text: match[0], start: match.index }));
  }

  peek(ahead = 0): string | undefined {
    return this.tokens[this.position + ahead]?.text;
  }

  /** Whether no space comes before the next token. */
  get isAdjacent(): boolean {
    return this.text[(this.tokens[this.position]?.start ?? 0) - 1] !== ' ';
  }

  accept(text: string): boolean {
    const isNext = this.peek() === text;
    if (isNext) this.position++;
    return isNext;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail(`"${text}"`);
  }

  word(expected: string): string {
    const text = this.peek();
    if (text === undefined || !WORD.test(text)) return this.fail(expected);
    this.position++;
    return text;
  }

  /** The text up to the next closing parenthesis, which is taken too. */
  restOfParentheses(): string {
    const start = this.tokens[this.position]?.start;
    while (this.peek() !== undefined && this.peek() !== ')') this.position++;
    const text = this.text.slice(start, this.tokens[this.position]?.start);
    this.expect(')');
    return text.trim();
  }

  /** All the text that is left. */
  rest(): string {
    return this.text.slice(this.tokens[this.position]?.start ?? this.text.length).trim();
  }

  /** Items separated by commas, up to a closing sign, which is taken too. */
  list<Item>(closer: string, item: () => Item): Item[] {
    const items = this.peek() === closer ? [] : this.separated(',', item);
    this.expect(closer);
    return items;
  }

  separated<Item>(separator: string, item: () => Item): [Item, ...Item[]] {
    const items: [Item, ...Item[]] = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  /** Operands joined by `&&` and `||`, of which the first binds tighter. */
  logic<Node>(operand: () => Node, wrap: (junction: Junction<Node>) => Node): Node {
    const joined = (kind: 'and' | 'or', operands: [Node, ...Node[]]): Node =>
      operands.length > 1 ? wrap({ kind, operands }) : operands[0];
    return joined(
      'or',
      this.separated('||', () => joined('and', this.separated('&&', operand))),
    );
  }

  /** Runs a step that may recur, within a limit that keeps any text from overflowing the stack. */
  nested<Node>(step: () => Node): Node {
    if (++this.depth > DEEPEST_NESTING) throw new UnreadablePointcut();
    const node = step();
    this.depth--;
    return node;
  }

  fail(expected: string): never {
    const [previous, next] = [this.peek(-1), this.peek()];
    const where = previous === undefined ? 'at its start' : `after "${previous}"`;
    throw new InvalidPointcut(`does not parse: it needs ${expected} ${where}, but ${next ? `has "${next}"` : 'ends'}`);
  }
}
