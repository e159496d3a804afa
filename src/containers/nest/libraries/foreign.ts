import type { Place } from '../../../model/place';
import { libraryOf } from '../../../workspace/values/tokens';
import type { Value } from '../../../workspace/values/value';
import type { ForeignCode } from '../definitions';
import { tokenOf } from '../reading/tokens';

/** Single-purpose packages, which pass on no other library's module and whose tokens are asked for by import. */
const SELF_CONTAINED =
  /^(@nestjs\/(?!sequelize)|@bull-board\/|@sentry\/|@nestjs-modules\/mailer|@golevelup\/|nestjs-(i18n|cls|pino|otel|zod|prisma|command|request-context)$|nest-commander$)/;

/** These options say what a module needs, never what it provides. */
const NEEDS = ['imports', 'inject', 'useExisting'];

const MOST_VALUES = 5000;

export function foreignCode(value: Value, place: Place): ForeignCode {
  const library = libraryOf(value);
  return {
    text: `${library?.name.split('.')[0]} of ${library?.package}`,
    place,
    handed: handedTo(value),
    selfContained: SELF_CONTAINED.test(library?.package ?? ''),
  };
}

function handedTo(call: Value): Set<string> {
  const keys = new Set<string>();
  const values = new Set([call]);
  for (const value of values) {
    const key = ['class', 'symbol', 'literal'].includes(value.kind) ? tokenOf(value)?.key : undefined;
    if (key) keys.add(key);
    if (values.size < MOST_VALUES) for (const part of partsOf(value)) values.add(part);
  }
  return keys;
}

function partsOf(value: Value): readonly Value[] {
  switch (value.kind) {
    case 'call':
      return [value.callee, ...value.args, ...(value.receiver ? [value.receiver] : [])];
    case 'member':
      return [value.object];
    case 'array':
      return value.items.map((item) => item.value);
    case 'choice':
      return value.options.map((option) => option.value);
    case 'object':
      return [...value.properties].flatMap(([name, part]) => (NEEDS.includes(name) ? [] : [part]));
    default:
      return [];
  }
}
