import type { VariableFacts } from '../../../model/declarations';
import type { Bean, Container, Injection, Reason, Resolution } from '../../../model/graph';
import type { Declaration } from '../../../model/types';
import { className, shortText, typeOf } from '../../../model/typeText';
import { namePlace } from '../classes/catalog';
import { type Owner, typeOfVariable } from '../classes/members';
import type { Dialect } from '../dialect';
import { type Filling, fillingsOf, type Mock } from './mockitoInjection';

/** A field that Mockito fills. */
interface Field extends Mock {
  readonly owner: Owner;
  readonly variable: VariableFacts;
  readonly marks: readonly string[];
  readonly id: string;
}

const MARKS = ['Mock', 'Spy', 'InjectMocks'];

const REASONS = {
  byType: { rule: 'mock-type', text: 'Mockito passes the only mock of this type.', brief: 'mock' },
  byName: { rule: 'mock-name', text: "Mockito passes the mock that has the field's name.", brief: 'mock, by name' },
  any: { rule: 'any-mock', text: 'Mockito passes any one of these to a constructor, whatever their names.' },
  none: { rule: 'no-mock', text: 'No mock is chosen, so it stays null.', brief: 'no mock' },
  fits: { rule: 'fits', text: 'has the type' },
  passedOver: { rule: 'other-name', text: 'has the type, but another name' },
} as const satisfies Record<string, Reason>;

/** The container of a class with `@InjectMocks`: its mocks, the objects under test, and what fills what. */
export function mockitoContainer(dialect: Dialect, test: Declaration, id: string): Container {
  const fields = fieldsOf(dialect, test, id);
  const mocks = fields.filter(({ marks }) => marks.includes('Mock') || marks.includes('Spy'));
  const fillings = new Map(
    fields.map((field) => {
      const { marks, type, variable, owner } = field;
      const isSubject = marks.includes('InjectMocks') && owner.declaration === test && type.kind === 'class';
      const others = mocks.filter((mock) => mock !== field);
      return [field, isSubject ? fillingsOf(dialect, type, variable.initializer !== undefined, others) : []];
    }),
  );
  return {
    id,
    name: test.facts.name,
    kind: 'spring',
    framework: 'Mockito',
    place: namePlace(test),
    isTest: true,
    beans: fields.map((field) => toBean(field, fillings.get(field) ?? [])),
    inactiveBeans: [],
    injections: [...fillings].flatMap(([subject, all]) =>
      all.map((filling, index) => toInjection(subject, filling, all.slice(0, index))),
    ),
    startupOrder: [],
    shutdownOrder: [],
  };
}

function fieldsOf(dialect: Dialect, test: Declaration, containerId: string): Field[] {
  return dialect.types.superclasses(typeOf(test)).flatMap((owner) =>
    owner.declaration.facts.fields.flatMap((variable): Field[] => {
      const annotations = dialect.annotations
        .of(owner.declaration, variable)
        .direct.filter(({ type }) => MARKS.includes(type.simpleName) && /^(org\.mockito|\?)\./.test(type.key));
      if (annotations.length === 0) return [];
      const name = annotations.flatMap((annotation) => annotation.strings('name'))[0] ?? variable.name;
      const id = `${containerId}/${owner.declaration === test ? '' : `${owner.simpleName}.`}${variable.name}`;
      return [
        {
          id,
          name,
          type: typeOfVariable(dialect, owner, variable),
          owner,
          variable,
          marks: annotations.map(({ type }) => type.simpleName),
        },
      ];
    }),
  );
}

function toBean(
  { id, type, owner: { declaration }, variable, marks }: Field,
  fillings: readonly Filling<Field>[],
): Bean {
  const { file, packageName } = declaration;
  return {
    id,
    name: variable.name,
    aliases: [],
    type: className(type),
    label: variable.name,
    stereotype: marks.includes('InjectMocks') ? 'test' : 'mock',
    group: packageName,
    scope: 'prototype',
    lazy: false,
    place: { file, anchor: variable.nameAt },
    extent: { file, anchor: variable.at },
    traits: marks.map((mark) => `@${mark}`),
    conditions: [],
    lifecycle: [],
    entryPoints: [],
    notes: fillings.map(({ variable, owner, chosen }) => ({
      text: `${variable.name} ← ${chosen.map((mock) => `@${mock.marks[0]} ${mock.variable.name}`).join(' or ') || 'null'}`,
      place: { file: owner.declaration.file, anchor: variable.nameAt },
    })),
  };
}

function toInjection(subject: Field, filling: Filling<Field>, earlier: readonly Filling<Field>[]): Injection {
  const { variable, owner, kind, type } = filling;
  const namesakes = earlier.filter((other) => other.variable.name === variable.name).length;
  return {
    id: `${subject.id}@${variable.name}${namesakes > 0 ? `~${namesakes}` : ''}`,
    bean: subject.id,
    name: variable.name,
    kind,
    request: shortText(type),
    optional: true,
    place: { file: owner.declaration.file, anchor: variable.nameAt },
    resolution: resolutionOf(filling),
  };
}

function resolutionOf({ candidates, chosen }: Filling<Field>): Resolution {
  const single = candidates.length > 1 ? REASONS.byName : REASONS.byType;
  return {
    status: chosen.length === 0 ? 'absent' : chosen.length === 1 ? 'resolved' : 'conditional',
    targets: chosen.map(({ id }) => id),
    reason: chosen.length === 0 ? REASONS.none : chosen.length === 1 ? single : REASONS.any,
    candidates: candidates.map((mock) => ({
      bean: mock.id,
      kept: chosen.includes(mock),
      reason: chosen.includes(mock) ? REASONS.fits : REASONS.passedOver,
    })),
    nearMisses: [],
    notes: [],
  };
}
