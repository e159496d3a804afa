import type { Expression } from '../../../model/code';
import type { EntryPoint } from '../../../model/graph';
import { callsIn, type MethodCall } from '../../../model/walk';
import type { SpringContext } from '../registry/context';
import type { BeanDefinition } from '../registry/definition';
import { displayed, joinPaths } from './attributes';

const VERB = /^(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/;
const NESTING = /^(path|nest|andNest)$/;

/** The routes that a `@Bean` method builds into a `RouterFunction`. */
export function functionalRoutesOf(context: SpringContext, { type, factory }: BeanDefinition): EntryPoint[] {
  const method = factory?.methods[0];
  if (!method || type?.kind !== 'class' || type.simpleName !== 'RouterFunction') return [];
  const pathIn = (argument: Expression | undefined): string => {
    const isPath = argument !== undefined && ['literal', 'name', 'member', 'binary'].includes(argument.kind);
    return isPath ? displayed(context, context.dialect.constant(argument, method.owner)) : '';
  };
  const prefixOf = ({ name, args: [first] }: MethodCall): string =>
    pathIn(name === 'path' ? first : callsWithin(first).find((call) => call.name === 'path')?.args[0]);

  const calls = callsIn(method.facts.body ?? []);
  // Outer calls come first, so prefixes gather from the outside in.
  const prefixes = new Map<number, string>();
  for (const call of calls.filter(({ name, args }) => NESTING.test(name) && args.length === 2)) {
    const prefix = joinPaths(prefixes.get(call.nameAt) ?? '', prefixOf(call));
    for (const inner of callsWithin(call.args[1])) prefixes.set(inner.nameAt, prefix);
  }
  return calls
    .filter(({ name }) => VERB.test(name))
    .sort((a, b) => a.nameAt - b.nameAt)
    .map(({ name, args, nameAt }) => ({
      kind: 'http',
      label: `${name} ${joinPaths(prefixes.get(nameAt) ?? '', pathIn(args[0]))}`,
      place: { file: method.owner.declaration.file, anchor: nameAt },
      details: [],
    }));
}

function callsWithin(value: Expression | undefined): readonly MethodCall[] {
  return value ? callsIn([{ kind: 'expression', value }]) : [];
}
