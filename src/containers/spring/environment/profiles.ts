const TOKEN = /[()&|!]|[^()&|!]+/g;
const OPERATOR = /^[()&|!]$/;
const MOST_TOKENS = 1000;

export function profileNamesIn(expression: string): string[] {
  return [...new Set(tokensOf(expression).filter((token) => !OPERATOR.test(token)))];
}

/** Undefined where Spring rejects the expression, as when it mixes `&` and `|` without parentheses. */
export function matchesProfiles(expression: string, isActive: (profile: string) => boolean): boolean | undefined {
  const tokens = tokensOf(expression).reverse();
  if (tokens.length > MOST_TOKENS) return undefined;

  const operand = (): boolean | undefined => {
    const token = tokens.pop();
    if (token === '(') return sequence();
    if (token !== '!') return token === undefined || OPERATOR.test(token) ? undefined : isActive(token);
    const negated = operand();
    return negated === undefined ? undefined : !negated;
  };
  // Spring forgives a closing parenthesis that is missing at the end.
  const sequence = (): boolean | undefined => {
    let value = operand();
    const operator = tokens.at(-1);
    for (let token = tokens.pop(); token !== undefined && token !== ')'; token = tokens.pop()) {
      const next = token === operator && (token === '&' || token === '|') ? operand() : undefined;
      if (value === undefined || next === undefined) return undefined;
      value = token === '&' ? value && next : value || next;
    }
    return value;
  };

  const value = sequence();
  return tokens.length === 0 ? value : undefined;
}

function tokensOf(expression: string): string[] {
  return (expression.match(TOKEN) ?? []).map((token) => token.trim()).filter(Boolean);
}
