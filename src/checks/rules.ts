import type { Settings, Severity } from '../model/settings';

interface Rule {
  /** The gravest that a finding of this code gets. A check lowers it where the container would still run. */
  readonly severity: Severity;
  readonly summary: string;
  readonly offByDefault?: boolean;
}

/** Every diagnostic code. A code is also the key in the `rules` setting and the name of its page in the docs. */
export const RULES = {
  'ambiguous-bean': { severity: 'error', summary: 'Several beans tie for one point' },
  'missing-bean': { severity: 'error', summary: 'No bean fits a required point' },
  'duplicate-bean-name': { severity: 'error', summary: 'Two definitions claim one name' },
  'circular-dependency': { severity: 'error', summary: 'Beans depend on each other in a loop' },
  'scope-mismatch': { severity: 'error', summary: 'A bean holds one that should not live as long' },

  'invalid-bean': { severity: 'error', summary: 'The container rejects how a bean is declared' },
  'bean-type-mismatch': { severity: 'error', summary: 'The bean that arrives is not of the type asked for' },
  'broad-bean-type': { severity: 'error', summary: 'A @Bean method declares too broad a type for its consumer' },
  'missing-callback': { severity: 'error', summary: 'A named init or destroy method does not exist' },
  'prototype-destroy-callback': { severity: 'warning', summary: 'A destroy callback on a prototype never runs' },
  'early-field-read': { severity: 'error', summary: 'A constructor reads a field that is injected later' },
  'ignored-injection': { severity: 'warning', summary: 'The container skips an annotated member' },
  'unmanaged-bean-call': { severity: 'warning', summary: 'A call to a @Bean method builds a second object' },
  'service-locator': { severity: 'hint', summary: 'A bean is looked up where it could be injected' },
  'field-injection': { severity: 'hint', summary: 'A field is injected directly', offByDefault: true },

  'invalid-pointcut': { severity: 'warning', summary: 'A pointcut does not parse' },
  'unmatched-pointcut': { severity: 'warning', summary: 'A pointcut matches no method of any bean' },
  'aspect-not-bean': { severity: 'warning', summary: 'An aspect is not a bean, so it never runs' },
  'proxy-bypassed': { severity: 'warning', summary: 'A call or method escapes the proxy that should wrap it' },
  'jdk-proxy-injection': { severity: 'error', summary: 'A JDK-proxied bean is asked for by its class' },

  'erased-token': { severity: 'error', summary: "A parameter's type leaves no token at run time" },
  'missing-injectable': { severity: 'error', summary: 'A class with parameters has no decorator' },
  'undefined-token': { severity: 'error', summary: 'A cycle of file imports leaves a token undefined' },
  'duplicate-provider': { severity: 'warning', summary: 'One token is provided twice' },
  'invalid-export': { severity: 'error', summary: 'A module exports what it neither provides nor imports' },

  'syntax-error': { severity: 'warning', summary: 'Part of a file could not be parsed' },
  'unreadable-file': { severity: 'warning', summary: 'A file could not be read, or is past a limit' },
  'internal-error': { severity: 'warning', summary: 'Beanlens failed on part of the workspace' },
} as const satisfies Record<string, Rule>;

export type Code = keyof typeof RULES;

export function ruleOf(code: Code): Rule {
  return RULES[code];
}

export function isOff(code: Code, { rules }: Settings): boolean {
  return rules[code] === undefined ? ruleOf(code).offByDefault === true : rules[code] === 'off';
}
