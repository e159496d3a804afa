import type { Application } from '../applications/application';
import type { Dialect } from '../dialect';
import type { Environment } from '../environment';
import type { Fault } from '../faults';
import { ContextMemos } from './memos';
import type { Registry } from './registry';

/** What every step of building one container works with. */
export interface SpringContext {
  readonly application: Application;
  readonly dialect: Dialect;
  readonly environment: Environment;
  readonly registry: Registry;
  readonly memos: ContextMemos;
  /** Where the step at hand reports. While loading these are the registry's. */
  readonly faults: Fault[];
}

export function newContext(
  application: Application,
  dialect: Dialect,
  environment: Environment,
  registry: Registry,
): SpringContext {
  const memos = new ContextMemos(() => context);
  const context: SpringContext = { application, dialect, environment, registry, memos, faults: registry.faults };
  return context;
}

/** A step after loading may be done again by itself, so it must keep its faults apart. */
export function reportingTo(faults: Fault[], context: SpringContext): SpringContext {
  const { application, dialect, environment, registry, memos } = context;
  return { application, dialect, environment, registry, memos, faults };
}

/** A switch such as `spring.main.allow-circular-references`. One whose value is not known counts as on. */
export function isSwitchedOn(environment: Environment, key: string): boolean | undefined {
  const property = environment.property(key);
  return property && property.value.toLowerCase() !== 'false';
}

/** The text with its placeholders filled in, or as it is where one of them has no value. */
export function withPlaceholders({ environment }: SpringContext, text: string): string {
  return text.includes('${') ? (environment.resolve(text).value ?? text) : text;
}
