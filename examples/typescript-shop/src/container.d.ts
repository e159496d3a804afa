// Stands in for a library with Spring-style decorators. Beanlens knows them by name, wherever they come from.

type Decorator = (target: object, member?: string | symbol, detail?: unknown) => void;

export function Component(name?: string): Decorator;
export function Service(name?: string): Decorator;
export function Repository(name?: string): Decorator;
export function RestController(): Decorator;
export function Configuration(): Decorator;
export function Bean(name?: string): Decorator;

export function Autowired(options?: string | { required: boolean }): Decorator;
export function Qualifier(name: string): Decorator;
export function Value(expression: string): Decorator;

export function Primary(): Decorator;
export function Order(position: number): Decorator;
export function Profile(expression: string): Decorator;
export function Scope(scope: 'singleton' | 'prototype'): Decorator;
export function Lazy(): Decorator;
export function PostConstruct(): Decorator;
export function PreDestroy(): Decorator;

export function GetMapping(path: string): Decorator;
export function PostMapping(path: string): Decorator;

export interface ObjectProvider<T> {
  getObject(): T;
}
