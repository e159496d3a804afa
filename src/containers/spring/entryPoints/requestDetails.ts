import type { Note } from '../../../model/place';
import { shortText } from '../../../model/typeText';
import type { Annotation } from '../annotations/annotation';
import { returnTypeOf, typeOfVariable } from '../classes/members';
import type { ObjectMethod } from '../proxies/methods';
import type { SpringContext } from '../registry/context';

/** By simple name, which also serves for decorators. */
const ROLES = new Map([
  ['PathVariable', 'path variable'],
  ['RequestParam', 'parameter'],
  ['RequestHeader', 'header'],
  ['CookieValue', 'cookie'],
  ['MatrixVariable', 'matrix variable'],
  ['RequestPart', 'part'],
  ['ModelAttribute', 'model attribute'],
  ['RequestBody', 'body'],
  ['DestinationVariable', 'destination variable'],
  ['Header', 'header'],
  ['Payload', 'payload'],
  ['Argument', 'argument'],
]);

/** With no annotation, a parameter of one of these types is a request parameter. */
const SIMPLE_TYPE =
  /^(String|Integer|Long|Short|Double|Float|Boolean|BigDecimal|UUID|int|long|short|double|float|boolean)(\[])?$/;

/** What a handler takes from a request or message, and what it answers with. */
export function requestDetails({ dialect }: SpringContext, method: ObjectMethod, isHttp = true): Note[] {
  const { owner, facts } = method;
  const inputs = facts.parameters.flatMap((parameter, index): Note[] => {
    // A parameter takes over the annotations of the one that it overrides.
    const annotation = [method, ...method.overridden]
      .flatMap((each) => {
        const same = each.facts.parameters[index];
        return same ? dialect.annotations.of(each.owner.declaration, same).all : [];
      })
      .find(({ type }) => ROLES.has(type.simpleName));
    const type = shortText(typeOfVariable(dialect, owner, parameter, facts));
    const place = { file: owner.declaration.file, anchor: parameter.nameAt };
    if (annotation) return [{ text: describeInput(annotation, parameter.name, type), place }];
    const isImplied = isHttp && owner.declaration.language === 'java' && SIMPLE_TYPE.test(type);
    return isImplied ? [{ text: `parameter ${parameter.name}: ${type}, optional`, place }] : [];
  });
  const returned = returnTypeOf(dialect, method);
  const answer = returned && shortText(returned);
  return answer && answer !== 'void' ? [...inputs, { text: `returns ${answer}` }] : inputs;
}

function describeInput(annotation: Annotation, parameter: string, type: string): string {
  const role = ROLES.get(annotation.type.simpleName);
  const name = role === 'body' || role === 'payload' ? '' : ` ${annotation.string('name', 'value') ?? parameter}`;
  const fallback = annotation.string('defaultValue');
  const isOptional =
    !annotation.flag('required', true) || annotation.attributes.has('defaultValue') || type.startsWith('Optional<');
  return `${role}${name}: ${type}${fallback ? `, default ${fallback}` : isOptional ? ', optional' : ''}`;
}
