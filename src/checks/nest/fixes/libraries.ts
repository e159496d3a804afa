import type { Supplier } from '../../../containers/nest/definitions';
import { dottedName, type Expression } from '../../../model/code';
import { typeScriptLinker } from '../../../workspace/linking/typescript';
import type { Fix } from '../../check';
import { addEntry } from './lists';
import { fixOf, type Patch } from './patch';
import type { Need } from './provide';

/** The fix that imports the well-known module which supplies the token. */
export function libraryFixes(need: Need): Fix[] {
  const { workspace, token, from } = need;
  const { supplier } = token;
  if (supplier?.call === undefined) return [];
  const { module, call } = supplier;
  const title = `Import ${module}${call.replace(/\(.*/, '()')} into ${from.definition.name}`;
  return fixOf(workspace, title, (patch) =>
    addEntry(patch, from.definition, 'imports', (file) => {
      const name = patch.import(file, { name: module, package: supplier.package });
      return name + call.replace('$', () => subjectIn(patch, file, need, supplier));
    }),
  );
}

function subjectIn(patch: Patch, file: string, need: Need, { module, subject }: Supplier): string {
  const { variable, place } = need.wire.point;
  const written = variable?.annotations.find(({ name }) => name.startsWith('Inject'))?.args[0]?.value;
  if (module === 'MongooseModule') return modelIn(patch, file, need, written);
  return subject ? patch.spell(file, subject, written && { file: place.file, anchor: written.at }) : patch.abandon();
}

/** For `@InjectModel(Cat.name)`, the model with the schema that the file of `Cat` makes from it. */
function modelIn(patch: Patch, file: string, { workspace, wire }: Need, written: Expression | undefined): string {
  const { names } = typeScriptLinker(workspace);
  const owner = written?.kind === 'member' && written.name === 'name' ? dottedName(written.object) : undefined;
  const model = owner ? names.resolve(owner, wire.point.place.file, 'value') : undefined;
  if (model?.kind !== 'declared') return patch.abandon();
  const [schema] =
    [...(names.scopeOf(model.file)?.variables ?? [])].find(
      ([, value]) => value?.kind === 'call' && value.args[0] && dottedName(value.args[0]) === model.name,
    ) ?? [];
  if (!schema) return patch.abandon();
  const nameOf = (name: string): string => patch.import(file, { name, file: model.file });
  return `{ name: ${nameOf(model.name)}.name, schema: ${nameOf(schema)} }`;
}
