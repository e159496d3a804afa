/** Undefined is a value that cannot be known; `null` is SpEL's own. */
type Value = string | number | boolean | null | undefined;

const TOKEN = /'(?:[^']|'')*'|"(?:[^"]|"")*"|\d+(?:\.\d+)?|T\([\w.]+\)|[A-Za-z_]\w*|[=!<>]=|&&|\|\||\?[:.]|\S/g;
const MOST_TOKENS = 1000;
const WORD_OPERATORS = new Map(
  Object.entries({ and: '&&', or: '||', not: '!', eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' }),
);
const LITERALS = new Map<string, Value>(Object.entries({ true: true, false: false, null: null }));

/** Methods of `String`, and the static ones of the usual `StringUtils` classes. */
const STRING_METHODS = new Map<string, (text: string, other: string) => Value>(
  Object.entries({
    equals: (text, other) => text === other,
    equalsIgnoreCase: (text, other) => text.toLowerCase() === other.toLowerCase(),
    contains: (text, other) => text.includes(other),
    startsWith: (text, other) => text.startsWith(other),
    endsWith: (text, other) => text.endsWith(other),
    indexOf: (text, other) => text.indexOf(other),
    length: (text) => text.length,
    trim: (text) => text.trim(),
    toLowerCase: (text) => text.toLowerCase(),
    toUpperCase: (text) => text.toUpperCase(),
    isEmpty: (text) => text === '',
    isNotEmpty: (text) => text !== '',
    hasLength: (text) => text !== '',
    isBlank: (text) => text.trim() === '',
    isNotBlank: (text) => text.trim() !== '',
    hasText: (text) => text.trim() !== '',
  } satisfies Record<string, (text: string, other: string) => Value>),
);

/** Evaluates SpEL made of literals, comparisons, logic and string methods. Anything else gives undefined. */
export function evaluateCondition(spel: string): boolean | undefined {
  const tokens =
    spel
      .trim()
      .replace(/^#\{([^]*)\}$/, '$1')
      .match(TOKEN) ?? [];
  const value = tokens.length > MOST_TOKENS ? undefined : new Evaluator(tokens).whole();
  return typeof value === 'boolean' ? value : undefined;
}

class Evaluator {
  private readonly tokens: string[];
  private understood = true;

  constructor(tokens: readonly string[]) {
    this.tokens = tokens.map((token) => WORD_OPERATORS.get(token.toLowerCase()) ?? token).reverse();
  }

  whole(): Value {
    const value = this.conditional();
    return this.understood && this.tokens.length === 0 ? value : undefined;
  }

  private conditional(): Value {
    const value = this.logic('||');
    if (this.take('?:')) {
      const fallback = this.conditional();
      return value === null || value === '' ? fallback : value;
    }
    if (!this.take('?')) return value;
    const then = this.conditional();
    this.expect(':');
    const otherwise = this.conditional();
    return truthOf(value) === undefined ? undefined : truthOf(value) ? then : otherwise;
  }

  private logic(operator: '||' | '&&'): Value {
    const operand = (): Value => (operator === '||' ? this.logic('&&') : this.comparison());
    const decisive = operator === '||';
    let value = operand();
    while (this.take(operator)) {
      const both = [truthOf(value), truthOf(operand())];
      value = both.includes(decisive) ? decisive : both.includes(undefined) ? undefined : !decisive;
    }
    return value;
  }

  private comparison(): Value {
    const left = this.unary();
    const operator = this.take('==', '!=', '<', '<=', '>', '>=');
    if (!operator) return left;
    const right = this.unary();
    if (left === undefined || right === undefined) return undefined;
    if (operator === '==' || operator === '!=') return (left === right) === (operator === '==');
    if (left === null || right === null || typeof left !== typeof right) return undefined;
    return left === right ? operator.endsWith('=') : left < right === operator.startsWith('<');
  }

  private unary(): Value {
    const operator = this.take('!', '-');
    if (!operator) return this.calls();
    const operand = this.unary();
    if (operator === '-') return typeof operand === 'number' ? -operand : undefined;
    return truthOf(operand) === undefined ? undefined : !truthOf(operand);
  }

  private calls(): Value {
    let isUtility = /^T\(.*StringUtils\)$/.test(this.tokens.at(-1) ?? '');
    let value = this.primary();
    while (this.take('.', '?.')) {
      const method = STRING_METHODS.get(this.tokens.pop() ?? '');
      const [text, other, ...extra] = [...(isUtility ? [] : [value]), ...this.arguments()];
      const fits =
        typeof text === 'string' && extra.length === 0 && (method?.length === 1 || typeof other === 'string');
      value = fits ? method?.(text, String(other)) : undefined;
      isUtility = false;
    }
    return value;
  }

  private arguments(): Value[] {
    const values: Value[] = [];
    if (!this.take('(') || this.take(')')) return values;
    do values.push(this.conditional());
    while (this.take(','));
    this.expect(')');
    return values;
  }

  private primary(): Value {
    this.take('@', '#');
    const token = this.tokens.pop() ?? '';
    const quote = token.charAt(0);
    if (/^['"]./s.test(token)) return token.slice(1, -1).replaceAll(quote + quote, quote);
    if (/^\d/.test(token)) return Number(token);
    if (/^\w/.test(token)) return LITERALS.get(token.toLowerCase());
    this.understood &&= token === '(';
    const value = this.understood ? this.conditional() : undefined;
    this.expect(')');
    return value;
  }

  private take(...wanted: string[]): string | undefined {
    return wanted.includes(this.tokens.at(-1) ?? '') ? this.tokens.pop() : undefined;
  }

  private expect(token: string): void {
    if (!this.take(token)) this.understood = false;
  }
}

/** An operand of a logical operator is converted as a property would be. */
function truthOf(value: Value): boolean | undefined {
  if (typeof value !== 'string') return typeof value === 'boolean' ? value : undefined;
  return /^(?:true|on|yes|1)$/i.test(value) ? true : /^(?:false|off|no|0)$/i.test(value) ? false : undefined;
}
