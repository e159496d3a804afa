import type { Node } from 'web-tree-sitter';
import type { TypeParameterFacts, TypeRef } from '../../model/declarations';
import type { Excerpt } from './excerpt';

/** Shared by all empty lists in facts. */
export const NONE: readonly never[] = [];

/** A list that grew by `push` has room for 16 more, which facts would keep for good. */
export function trimmed<Item>(items: Item[]): readonly Item[] {
  return items.length > 0 ? items.slice() : NONE;
}

export function readType(node: Node, excerpt: Excerpt): TypeRef {
  switch (node.type) {
    case 'type_identifier':
    case 'identifier':
      return { kind: 'named', name: excerpt.textOf(node), args: NONE };
    case 'scoped_type_identifier':
      return { kind: 'named', name: dottedName(node, excerpt), args: NONE };
    case 'generic_type': {
      const [name = node, args] = node.namedChildren;
      return { kind: 'named', name: dottedName(name, excerpt), args: readTypes(args, excerpt) };
    }
    case 'array_type': {
      const [element = node, dimensions] = node.namedChildren;
      return withDimensions(readType(element, excerpt), excerpt.textOf(dimensions));
    }
    case 'annotated_type':
      return readType(node.lastNamedChild as Node, excerpt);
    case 'wildcard':
      return readWildcard(node, excerpt);
    default:
      return { kind: 'primitive', name: excerpt.textOf(node) };
  }
}

export function readTypes(list: Node | null | undefined, excerpt: Excerpt): readonly TypeRef[] {
  return list?.namedChildren.map((type) => readType(type, excerpt)) ?? NONE;
}

export function readTypeParameters(list: Node, excerpt: Excerpt): TypeParameterFacts[] {
  return list.namedChildren.map(({ namedChildren: parts }) => ({
    name: excerpt.textOf(parts.find((part) => part.type === 'type_identifier')),
    bounds: readTypes(
      parts.find((part) => part.type === 'type_bound'),
      excerpt,
    ),
  }));
}

/** One array level for each `[` in `dimensions`. */
export function withDimensions(element: TypeRef, dimensions: string): TypeRef {
  return [...dimensions.matchAll(/\[/g)].reduce((inner): TypeRef => ({ kind: 'array', element: inner }), element);
}

/** Leaves out the annotations and type arguments of outer parts, as in `Outer<T>.@Nullable Inner`. */
function dottedName(node: Node, excerpt: Excerpt): string {
  if (node.type === 'generic_type') return dottedName(node.firstNamedChild as Node, excerpt);
  if (node.type !== 'scoped_type_identifier') return excerpt.textOf(node);
  return `${dottedName(node.firstNamedChild as Node, excerpt)}.${excerpt.textOf(node.lastNamedChild)}`;
}

function readWildcard(node: Node, excerpt: Excerpt): TypeRef {
  const [keyword, bound] = node.children.slice(-2);
  if (bound && keyword?.type === 'extends') return { kind: 'wildcard', upper: readType(bound, excerpt) };
  if (bound && keyword?.type === 'super') return { kind: 'wildcard', lower: readType(bound, excerpt) };
  return { kind: 'wildcard' };
}
