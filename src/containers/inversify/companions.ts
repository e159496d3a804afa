import type { EntryPoint } from '../../model/graph';
import { tokenText } from '../../workspace/values/tokens';
import type { Place } from '../../model/place';
import { type AppliedDecorator, decoratorsOf } from '../../workspace/values/decorators';
import {
  type ClassValue,
  type Invocation,
  type LibraryValue,
  literal,
  nativeFunction,
  type Value,
} from '../../workspace/values/value';
import { injectorOf } from '../bindings/arguments';
import { type Token, tokenOf } from '../bindings/binding';
import type { Injector } from '../bindings/injector';
import type { InversifyProgram } from './program';
import { refinements } from './syntax';

const BINDING_DECORATORS = /^(inversify-binding-decorators|@inversifyjs\/binding-decorators)$/;
const HTTP_UTILITIES = /^inversify-(express|koa|restify)-utils$/;

/** What `@provide` will bind once the provider module is loaded. */
interface Provision {
  readonly token: Token;
  readonly value: ClassValue;
  readonly place: Place;
  /** The calls that follow `fluentProvide(token)`. */
  readonly chain: readonly Invocation[];
  /** A function that is given the binding to refine. */
  readonly refine?: Value;
}

/** The libraries that bind classes by their decorators: the binding decorators, and the HTTP utilities. */
export class Companions {
  private readonly provisions: Provision[] = [];
  private readonly controllers: { readonly value: ClassValue; readonly decorator: AppliedDecorator }[] = [];
  private server: Injector | undefined;

  constructor(private readonly program: InversifyProgram) {}

  onClass(value: ClassValue): void {
    for (const decorator of this.program.classes.on(value, value.declaration.facts)) {
      if (HTTP_UTILITIES.test(decorator.package) && decorator.name === 'controller')
        this.controllers.push({ value, decorator });
      if (!BINDING_DECORATORS.test(decorator.package)) continue;
      const [start, ...chain] = callsIn(decorator.value);
      const [given = value, refine] = start?.args ?? [];
      const { place } = decorator;
      const token = tokenOf(given, place);
      this.provisions.push({ token, value, place, chain, refine });
      this.program.recording.offers.add(token.key);
    }
  }

  onCall({ package: from, name }: LibraryValue, invocation: Invocation): Value | undefined {
    const { args, place } = invocation;
    const injector = injectorOf(args[0]);
    if (BINDING_DECORATORS.test(from) && name === 'buildProviderModule') {
      const callback = nativeFunction(name, place, (call) => {
        const loader = injectorOf(call.args[0]);
        if (loader) this.provide(loader, call);
        return literal(undefined, place);
      });
      const module = this.program.modules.create(callback, place);
      module.named?.('the provider module');
      return module;
    }
    if (BINDING_DECORATORS.test(from) && name === 'autoProvide') return this.autoProvide(invocation);
    if (!HTTP_UTILITIES.test(from) || !injector) return undefined;
    this.server ??= injector;
    return { ...invocation, kind: 'call' };
  }

  /** The server binds each controller under its class's name, and asks for it and its middleware on each request. */
  bindControllers(): void {
    const { server, program } = this;
    if (!server) return;
    const { recording } = program;
    for (const { value, decorator } of this.controllers.splice(0)) {
      const { place } = decorator;
      const token = tokenOf({ kind: 'library', package: decorator.package, name: 'TYPE.Controller', place });
      const source = tokenOf(value);
      const scope = server.options.defaultScope;
      const routes = value.declaration.facts.methods.flatMap((method) =>
        decoratorsOf(recording.evaluator, value, method),
      );
      const name = tokenOf(literal(source.text, place));
      for (const binding of recording.bind(server, {
        token,
        kind: 'class',
        source,
        scope,
        extent: place,
        origin: '@controller',
      })) {
        binding.constraint = { text: `named ${source.text}`, name, accepts: ({ named }) => named?.key === name.key };
        binding.entryPoints = routes.flatMap((route) => entryPointOf(route, decorator) ?? []);
      }
      for (const middleware of [decorator, ...routes].flatMap(({ args }) => args.slice(1)))
        recording.strayLookup(tokenOf(middleware));
    }
  }

  private provide(injector: Injector, call: Invocation): void {
    const { recording, classes } = this.program;
    const { evaluator } = recording;
    // The library puts each new class ahead of the earlier ones.
    for (const { token, value, place, chain, refine } of this.provisions.toReversed()) {
      const scope = classes.declaredScope(value) ?? injector.options.defaultScope;
      const plan = { token, source: tokenOf(value), scope, extent: place, origin: '@provide' };
      const syntax = refinements(this.program, recording.bind(injector, { ...plan, kind: 'class' }), call);
      for (const link of chain) evaluator.invoke({ ...link, callee: evaluator.member(syntax, link.name ?? '') });
      if (refine?.kind === 'function') evaluator.call(refine, [syntax]);
    }
  }

  private autoProvide({ args, place }: Invocation): Value {
    const { members } = this.program.recording.evaluator;
    for (const [, value] of args.slice(1).flatMap((exported) => members.entriesOf(exported))) {
      if (value.kind === 'class') this.provisions.push({ token: tokenOf(value), value, place, chain: [] });
    }
    return literal(undefined, place);
  }
}

function entryPointOf({ name, args, place }: AppliedDecorator, controller: AppliedDecorator): EntryPoint | undefined {
  const verb = /^(?:http)?(Get|Post|Put|Patch|Head|Delete|Options|all)$/.exec(name)?.[1];
  const parts = [controller.args[0], args[0]].flatMap((part) => (part ? tokenText(part).split('/') : []));
  return verb
    ? { kind: 'http', label: `${verb.toUpperCase()} /${parts.filter(Boolean).join('/')}`, place, details: [] }
    : undefined;
}

/** The calls of a chain such as `fluentProvide(token).inSingletonScope().done()`, first to last. */
function callsIn(value: Value): Invocation[] {
  const calls: Invocation[] = [];
  for (
    let link = value;
    link.kind === 'call' || link.kind === 'member';
    link = link.kind === 'call' ? link.callee : link.object
  ) {
    if (link.kind === 'call') calls.unshift(link);
  }
  return calls;
}
