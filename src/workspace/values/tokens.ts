import type { Value } from './value';

/** How deep the arguments of a library call count towards its identity. */
const DEEPEST_KEY = 4;

const objectNumbers = new WeakMap<Value, number>();
let objectCount = 0;

/** Equal for two values exactly when a container takes them for one token. Undefined if source does not tell. */
export function tokenKey(value: Value, depth = 0): string | undefined {
  if (depth > DEEPEST_KEY) return undefined;
  switch (value.kind) {
    case 'literal':
      return `${typeof value.value} ${value.value}`;
    case 'symbol':
    case 'class':
      // Already unique, and a string that is reused need not be hashed again.
      return value.key;
    case 'library':
      return `library ${value.package}#${value.name}`;
    case 'member': {
      const owner = tokenKey(value.object, depth + 1);
      return owner && `${owner}.${value.name}`;
    }
    case 'call': {
      if (value.isNew) return identityOf(value);
      // A library's function is taken to give one token for the same arguments, as `getRepositoryToken` does.
      const parts = [value.callee, ...value.args].map((part) => tokenKey(part, depth + 1));
      return parts.includes(undefined) ? undefined : `${parts[0]}(${parts.slice(1).join(', ')})`;
    }
    case 'choice':
    case 'unknown':
      return undefined;
    default:
      return identityOf(value);
  }
}

/** A class's name, a string itself, a symbol's description. */
export function tokenText(value: Value, depth = 0): string {
  const inner = (part: Value): string => (depth < DEEPEST_KEY ? tokenText(part, depth + 1) : '…');
  switch (value.kind) {
    case 'literal':
      return String(value.value);
    case 'symbol':
      return value.description || 'Symbol()';
    case 'class':
      return value.declaration.facts.name;
    case 'library':
      return ['', 'default'].includes(value.name) ? value.package : value.name;
    case 'member':
      return `${inner(value.object)}.${value.name}`;
    case 'call':
      return `${inner(value.callee)}(${value.args.map(inner).join(', ')})`;
    case 'native':
      return value.label;
    case 'choice':
      return value.options.map((option) => inner(option.value)).join(' or ');
    default:
      return { array: '[…]', object: '{…}', function: 'a function', unknown: '?' }[value.kind];
  }
}

/** The library export at the root of a chain of calls and members. */
export function libraryOf(value: Value): { readonly package: string; readonly name: string } | undefined {
  let root = value;
  while (root.kind === 'call' || root.kind === 'member') root = root.kind === 'call' ? root.callee : root.object;
  return root.kind === 'library' ? root : undefined;
}

function identityOf(value: Value): string {
  if (!objectNumbers.has(value)) objectNumbers.set(value, ++objectCount);
  return `object ${objectNumbers.get(value)}`;
}
