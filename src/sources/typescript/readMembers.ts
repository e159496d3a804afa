import { extended } from '../../model/collections';
import { ts } from 'ts-morph';
import type { Expression } from '../../model/code';
import type { AnnotationFacts, Declared, Modifier, SelfCall, VariableFacts } from '../../model/declarations';
import type { ScriptClassFacts, ScriptMethodFacts } from '../../model/scriptFacts';
import { readBinding, readExpression, withoutCasts } from './readExpressions';
import { hasModifier, parametersOf, plainName, type Reading } from './reading';
import { readBody } from './readStatements';
import { dottedText, readType, readTypeParameters } from './readTypes';

type Callable = ts.MethodDeclaration | ts.AccessorDeclaration | ts.ConstructorDeclaration;

const MODIFIERS = new Map<ts.SyntaxKind, Modifier>([
  [ts.SyntaxKind.PublicKeyword, 'public'],
  [ts.SyntaxKind.ProtectedKeyword, 'protected'],
  [ts.SyntaxKind.PrivateKeyword, 'private'],
  [ts.SyntaxKind.StaticKeyword, 'static'],
  [ts.SyntaxKind.AbstractKeyword, 'abstract'],
  [ts.SyntaxKind.ReadonlyKeyword, 'readonly'],
  [ts.SyntaxKind.AsyncKeyword, 'async'],
  [ts.SyntaxKind.ExportKeyword, 'export'],
]);

const FACTORY_DECORATOR = /bean|provide|produce|factory/i;

/** A body that talks to a container. `f.bind(this)` and `Promise.resolve` do not count. */
const CONTAINER_CALL = new RegExp(
  [
    /\b(?:re|un)?bind\s*(?:<|\((?!this\b|null\b|undefined\b))|[({,]\s*(?:re)?bind\s*[,)}]/,
    /\.register(?:Singleton|Instance|Type)\s*[<(]|\buse(?:Class|Value|Factory|Token)\s*:|\bproviders\s*:/,
    /[cC]ontainer\w*[!?]?\s*\.\s*(?:get|load|register|resolve|create|is[BR])|\bnew Container|\bcreateChild/,
    /[(,]\s*(?:this\.)?_?container\s*[,)]|\breturn (?:this\.)?_?container;/,
    /\bNestFactory\b|\bcreateTestingModule\b|\bgetBeans?\w*\s*[<(]|\bmoduleRef\s*\.|\.forRoutes\(/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

/** What a module or a project's own wrapper of a container calls the methods that do its wiring. */
const WIRING_METHOD = /^(?:(?:register|configure)(?:Modules?|Dependencies|Services|Bindings)?|bind[A-Z]\w*)$/;

export function readMembers(
  members: readonly ts.ClassElement[],
  reading: Reading,
): Pick<ScriptClassFacts, 'fields' | 'constructors' | 'methods'> {
  const callables = members.filter(
    (member) => ts.isMethodDeclaration(member) || ts.isAccessor(member) || ts.isConstructorDeclaration(member),
  );
  // A signature without a body is an overload, unless it is abstract.
  const implemented = callables.filter((member) => member.body || hasModifier(member, ts.SyntaxKind.AbstractKeyword));
  const methods = implemented.filter((member) => !ts.isConstructorDeclaration(member));
  const kept = methodsToKeep(methods, reading);
  // Calls between methods matter only as a way to a decorated method or to a body that is kept.
  const targets = new Set(
    methods.filter((method) => kept.has(method) || ts.getDecorators(method)).map((method) => plainName(method.name)),
  );
  return {
    fields: readVariables(members.filter(ts.isPropertyDeclaration), reading),
    constructors: implemented
      .filter(ts.isConstructorDeclaration)
      .map((node) => readMethod(node, true, targets, reading)),
    methods: methods.map((method) => readMethod(method, kept.has(method), targets, reading)),
  };
}

export function readDeclared(node: ts.NamedDeclaration, reading: Reading, fallbackName = ''): Declared {
  const at = reading.anchor(node);
  const written: readonly ts.ModifierLike[] = ts.canHaveModifiers(node) ? (node.modifiers ?? []) : [];
  const modifiers = written.flatMap((modifier) => MODIFIERS.get(modifier.kind) ?? []);
  if (ts.isClassElement(node) && !modifiers.some((word) => ['public', 'protected', 'private'].includes(word))) {
    modifiers.unshift(node.name && ts.isPrivateIdentifier(node.name) ? 'private' : 'public');
  }
  return {
    name: node.name ? (plainName(node.name) ?? reading.textOf(node.name)) : fallbackName,
    nameAt: node.name ? reading.anchor(node.name) : keywordAnchor(node, written.at(-1), reading),
    at,
    modifiers,
    annotations: written
      .filter(ts.isDecorator)
      .flatMap((node) => reading.aside(() => readDecorator(node, reading)) ?? []),
  };
}

/** The `class` or `constructor` keyword, which stands in for a name. */
function keywordAnchor(node: ts.Node, lastModifier: ts.Node | undefined, reading: Reading): number {
  const keyword = ts.isClassLike(node) ? 'class' : 'constructor';
  const start = Math.max(reading.source.text.indexOf(keyword, lastModifier?.end ?? reading.startOf(node)), 0);
  return reading.anchorBetween(start, start + keyword.length);
}

function readDecorator(node: ts.Decorator, reading: Reading): AnnotationFacts | undefined {
  const expression = withoutCasts(node.expression);
  const call = ts.isCallExpression(expression) ? expression : undefined;
  const name = dottedText(call?.expression ?? expression) ?? (call && reading.textOf(call.expression));
  if (!name) return undefined;
  const args = call?.arguments.map((argument) => ({ value: readExpression(argument, reading) })) ?? [];
  return { name, args, at: reading.anchor(node), ...(!call && { bare: true }) };
}

function readVariables(
  nodes: readonly (ts.PropertyDeclaration | ts.ParameterDeclaration)[],
  reading: Reading,
): VariableFacts[] {
  const isSound = (node: (typeof nodes)[number]): boolean =>
    // The parser fills the gap after a colon with an empty type.
    node.type?.pos !== (node.type?.end ?? -1) &&
    !reading.hasErrorBetween(reading.startOf(node) + 1, (node.type ?? node.name).end - 1);
  return nodes.filter(isSound).map((node) =>
    extended(readDeclared(node, reading), {
      type: node.type && readType(node.type, reading),
      typeAt: node.type && reading.anchor(node.type),
      optional: node.questionToken !== undefined,
      initializer: node.initializer && readInitializer(node, node.initializer, reading),
    }),
  );
}

/** A function held by an instance's property is a method in all but name. */
function readInitializer(owner: ts.Node, node: ts.Expression, reading: Reading): Expression {
  const isMethod = ts.isArrowFunction(node) && !hasModifier(owner, ts.SyntaxKind.StaticKeyword);
  if (!isMethod || !ts.isBlock(node.body) || CONTAINER_CALL.test(reading.textOf(node)))
    return readExpression(node, reading);
  reading.forgiveErrorsIn(node.body);
  return { kind: 'opaque', parts: [], at: reading.anchor(node) };
}

function readMethod(
  node: Callable,
  keepBody: boolean,
  targets: ReadonlySet<string | undefined>,
  reading: Reading,
): ScriptMethodFacts {
  if (node.body && !keepBody) reading.forgiveErrorsIn(node.body);
  return extended(readDeclared(node, reading, 'constructor'), {
    typeParameters: readTypeParameters(node.typeParameters, reading),
    parameters: readVariables(parametersOf(node), reading),
    returnType: node.type && readType(node.type, reading),
    returnTypeAt: node.type && reading.anchor(node.type),
    body: keepBody && node.body ? readBody(node.body, reading) : undefined,
    bindings: keepBody ? parametersOf(node).map((parameter) => readBinding(parameter, reading)) : undefined,
    selfCalls: node.body && targets.size > 0 ? readSelfCalls(node.body, targets, reading) : [],
    ...(ts.isAccessor(node) && { accessor: ts.isGetAccessor(node) ? ('get' as const) : ('set' as const) }),
  });
}

/** Those that bear on wiring, and those through which a container's own methods are reached. */
function methodsToKeep(methods: readonly Callable[], reading: Reading): Set<Callable> {
  const bodyOf = (method: Callable): string => (method.body ? reading.textOf(method.body) : '');
  const talkers = new Set(
    methods.filter(
      (method) =>
        CONTAINER_CALL.test(bodyOf(method)) || (method.body && WIRING_METHOD.test(plainName(method.name) ?? '')),
    ),
  );
  for (const callee of talkers) {
    const call = `this.${plainName(callee.name)}(`;
    for (const method of methods) if (!talkers.has(method) && bodyOf(method).includes(call)) talkers.add(method);
  }
  return new Set(methods.filter((method) => talkers.has(method) || makesValues(method, reading)));
}

function makesValues(method: Callable, reading: Reading): boolean {
  if (!method.body) return false;
  if (hasModifier(method, ts.SyntaxKind.StaticKeyword)) return true;
  const decorators = ts.canHaveDecorators(method) ? ts.getDecorators(method) : undefined;
  if (!decorators) return false;
  // A project's own name for @Bean shows by what the method does.
  const last = method.body.statements.at(-1);
  const builds =
    last && ts.isReturnStatement(last) && last.expression && ts.isNewExpression(withoutCasts(last.expression));
  return (
    builds || decorators.some((decorator) => FACTORY_DECORATOR.test(reading.textOf(decorator).split('(')[0] ?? ''))
  );
}

function readSelfCalls(body: ts.Block, targets: ReadonlySet<string | undefined>, reading: Reading): SelfCall[] {
  const calls: { name: ts.MemberName; argumentCount: number }[] = [];
  const pending: ts.Node[] = [body];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
      const { expression: receiver, name } = node.expression;
      const isOwn = receiver.kind === ts.SyntaxKind.ThisKeyword && targets.has(name.text);
      if (isOwn) calls.push({ name, argumentCount: node.arguments.length });
    }
    if (!ts.isClassLike(node)) ts.forEachChild(node, (child) => void pending.push(child));
  }
  return calls
    .sort((a, b) => a.name.pos - b.name.pos)
    .map(({ name, argumentCount }) => ({ name: name.text, argumentCount, nameAt: reading.anchor(name) }));
}
