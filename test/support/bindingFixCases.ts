const NOTIFIERS = `//- /notifiers.ts
export const TYPES = { Notifier: Symbol('Notifier') };
export interface Notifier {}
export class Sms implements Notifier {}
export class Email implements Notifier {}
`;

function inversify(parameter: string, bindings: string) {
  return `//- /main.ts
import { Container, ContainerModule } from 'inversify';
import { Email, Sms, TYPES } from './notifiers';
import { Shop } from './shop';
const container = new Container();
${bindings}
container.bind(Shop).toSelf();
container.get(Shop);
//- /shop.ts
import { inject, injectable, named } from 'inversify';
import { type Notifier, type Sms, TYPES } from './notifiers';
@injectable()
export class Shop {
  constructor(${parameter}) {}
}
${NOTIFIERS}`;
}

function tsyringe(parameter: string, registrations: string) {
  return `//- /main.ts
import { container } from 'tsyringe';
import { Sms } from './notifiers';
import { Shop } from './shop';
${registrations}
container.resolve(Shop);
//- /shop.ts
import { inject, injectable } from 'tsyringe';
import type { Notifier, Sms } from './notifiers';
@injectable()
export class Shop {
  constructor(${parameter}) {}
}
${NOTIFIERS}`;
}

const PLAIN = '@inject(TYPES.Notifier) notifier: Notifier';
const bind = (type: string, rest = '') => `container.bind(TYPES.Notifier).to(${type})${rest};\n`;

/** Broken programs, each with its message and an excerpt of what each offered fix writes. The oracle runs the results. */
export const FIX_CASES = [
  {
    title: 'Inversify: two bindings',
    fixture: inversify(PLAIN, bind('Sms') + bind('Email', '.inSingletonScope()')),
    code: 'ambiguous-bean',
    message: 'Shop needs one Notifier, but 2 bindings match: Sms and Email.',
    fixes: {
      'Inject Sms by name': `.to(Sms).whenNamed('sms');\n${bind('Email', '.inSingletonScope().whenDefault()')}`,
      'Inject Email by name': `@inject(TYPES.Notifier) @named('email') notifier`,
      'Inject them all with @multiInject': '@multiInject(TYPES.Notifier) notifier: Notifier[]',
      'Keep only Sms, and remove the other binding': `${bind('Sms')}\ncontainer.bind(Shop)`,
      'Keep only Email, and remove the other binding': `new Container();\ncontainer.bind(TYPES.Notifier).to(Email)`,
    },
  },
  {
    title: 'Inversify: a named binding and an unconstrained one',
    fixture: inversify(`@named('sms') ${PLAIN}`, bind('Sms', `.whenNamed('sms')`) + bind('Email')),
    code: 'ambiguous-bean',
    message: 'Shop needs one Notifier named sms, but 2 bindings match: Sms and Email.',
    fixes: {
      'Use Email only where no name is asked for': bind('Email', '.whenDefault()'),
      'Inject them all with @multiInject': '@multiInject(',
      'Keep only Sms, and remove the other binding': `.whenNamed('sms');\n\n`,
      'Keep only Email, and remove the other binding': `new Container();\n${bind('Email')}`,
    },
  },
  {
    title: 'Inversify: no binding',
    fixture: inversify(PLAIN, ''),
    code: 'missing-bean',
    message: 'Shop needs Notifier, but it is not bound. Sms fits, but is not bound to Notifier.',
    fixes: {
      'Bind Notifier to Sms': `container.bind(Shop).toSelf();\n${bind('Sms')}`,
      'Bind Notifier to Email': bind('Email'),
      'Make notifier optional': '@inject(TYPES.Notifier) @optional() notifier',
    },
  },
  {
    title: 'Inversify: an empty container',
    fixture: `//- /main.ts
import { Container } from 'inversify';
class Audit {}
const ioc = new Container()
ioc.get(Audit)`,
    code: 'missing-bean',
    message: 'This look-up needs Audit, but it is not bound.',
    fixes: { 'Bind Audit to itself': 'new Container()\nioc.bind(Audit).toSelf()\n' },
  },
  {
    title: 'Inversify: a misspelt name',
    fixture: inversify(`@named('smss') ${PLAIN}`, bind('Sms', `.whenNamed('sms')`)),
    code: 'missing-bean',
    message:
      'Shop needs Notifier named smss, but no binding matches. Sms is bound whenNamed(sms), which this point does not meet.',
    fixes: { "Ask for the binding named 'sms'": `@named('sms')`, 'Make notifier optional': '@optional()' },
  },
  {
    title: 'Inversify: a module that is not loaded',
    fixture: inversify(
      '@inject(TYPES.Notifier) notifier: object',
      `const messaging = new ContainerModule(({ bind }) => { bind(TYPES.Notifier).to(Sms); });
       container.load(new ContainerModule(() => {}));`,
    ),
    code: 'missing-bean',
    message: 'Shop needs Notifier, but it is not bound. Sms is bound in messaging, which this container does not load.',
    fixes: { 'Load messaging': '{}), messaging);', 'Make notifier optional': '@optional()' },
  },
  {
    title: 'Inversify: an interface',
    fixture: inversify('notifier: Notifier', bind('Sms')),
    code: 'erased-token',
    message: "Shop's notifier needs @inject: an interface does not exist at run time.",
    fixes: { 'Add @inject(TYPES.Notifier)': PLAIN },
  },
  {
    title: 'tsyringe: a misspelt token',
    fixture: tsyringe(`@inject('Notifer') notifier: Sms`, `container.register('Notifier', Sms);`),
    code: 'missing-bean',
    message: 'Shop needs Notifer, but it is not registered. Sms is registered as Notifier.',
    fixes: {
      "Change to 'Notifier'": `@inject('Notifier')`,
      'Register Sms as Notifer': `Sms);\ncontainer.register('Notifer', { useClass: Sms });`,
      'Make notifier optional': `@inject('Notifer', { isOptional: true })`,
    },
  },
  {
    title: 'tsyringe: no registration at all',
    fixture: tsyringe(`@inject('Notifier') notifier: Notifier`, ''),
    code: 'missing-bean',
    message: 'Shop needs Notifier, but it is not registered. Sms fits, but is not registered as Notifier.',
    fixes: {
      'Register Sms as Notifier': `container.register('Notifier', { useClass: Sms });\ncontainer.resolve(Shop);`,
      'Register Email as Notifier': `import { Sms, Email } from`,
      'Make notifier optional': 'isOptional',
    },
  },
  {
    title: 'tsyringe: a class imported as a type',
    fixture: tsyringe('sms: Sms', ''),
    code: 'erased-token',
    message: "Shop's sms needs @inject: its class is imported as a type only.",
    fixes: { 'Import Sms as a value': 'import { type Notifier, Sms } from' },
  },
  {
    title: 'tsyringe: no decorator',
    fixture: `//- /main.ts
import { container } from 'tsyringe';
class Audit {}
class Shop { constructor(audit: Audit) {} }
container.resolve(Shop);`,
    code: 'missing-injectable',
    message: 'Shop has constructor parameters but no @injectable(), so tsyringe does not know their types.',
    fixes: { 'Add @injectable() to Shop': '@injectable()\nclass Shop' },
  },
  {
    title: 'tsyringe: a cycle across files',
    fixture: `//- /main.ts
import { container } from 'tsyringe';
import { Orders } from './orders';
container.resolve(Orders);
//- /orders.ts
import { injectable } from 'tsyringe';
import { Billing } from './billing';
@injectable() export class Orders { constructor(billing: Billing) {} }
//- /billing.ts
import { injectable } from 'tsyringe';
import { Orders } from './orders';
@injectable() export class Billing { constructor(orders: Orders) {} }`,
    code: 'circular-dependency',
    message: 'These beans need each other, so none can be built: Orders → Billing → Orders.',
    fixes: { 'Inject Orders into Billing with delay()': '@inject(delay(() => Orders)) orders: Orders' },
  },
];
