import ts from 'typescript';
import { type CompiledProject, compileProjects, type Files } from '../node/compile';
import { packageLoader, startProject } from '../node/run';

/** What a real run did. Lines count from 1, and files are relative to the project. */
export interface Observation {
  thrown?: Error;
  /** In the order in which their constructors ran. */
  instances: object[];
  lookups: { file: string; line: number; value: unknown }[];
  calls: { instance: object; method: string }[];
}

const LOOKUP = /^(get(All)?(Named|Tagged)?|resolve(All)?)$/;

/** Makes classes report their instances and method calls, and look-ups their results. */
const reporting: ts.TransformerFactory<ts.SourceFile> = (context) => (source) => {
  const { factory } = context;
  const report = (name: string, ...args: ts.Expression[]) =>
    factory.createCallExpression(factory.createIdentifier(name), undefined, args);
  function visit(original: ts.Node): ts.Node {
    const node = ts.visitEachChild(original, visit, context);
    if (
      ts.isCallExpression(node) &&
      ts.isPropertyAccessExpression(node.expression) &&
      LOOKUP.test(node.expression.name.text)
    ) {
      const line = source.getLineAndCharacterOfPosition(original.getStart(source)).line + 1;
      return report('lookedUp', factory.createStringLiteral(source.fileName), factory.createNumericLiteral(line), node);
    }
    if (ts.isMethodDeclaration(node) && node.body && ts.isIdentifier(node.name)) {
      const call = factory.createExpressionStatement(
        report('called', factory.createThis(), factory.createStringLiteral(node.name.text)),
      );
      const { modifiers, asteriskToken, name, questionToken, typeParameters, parameters, type } = node;
      const body = factory.updateBlock(node.body, [call, ...node.body.statements]);
      return factory.updateMethodDeclaration(
        node,
        modifiers,
        asteriskToken,
        name,
        questionToken,
        typeParameters,
        parameters,
        type,
        body,
      );
    }
    if (!ts.isClassDeclaration(node)) return node;
    const marker = factory.createPropertyDeclaration(
      undefined,
      'reported',
      undefined,
      undefined,
      report('built', factory.createThis()),
    );
    return factory.updateClassDeclaration(node, node.modifiers, node.name, node.typeParameters, node.heritageClauses, [
      ...node.members,
      marker,
    ]);
  }
  return visit(source) as ts.SourceFile;
};

export function compileObserved(projects: readonly Files[]) {
  return compileProjects(projects, { transformers: [reporting] });
}

/** Runs `main.ts`, and waits for the promise `done` if it exports one. `version` picks Inversify's. */
export async function observe(project: CompiledProject, version = '8'): Promise<Observation> {
  const require = packageLoader(project.packages);
  const tsyringe = require('tsyringe');
  // The global container outlives a run, so each starts by emptying it.
  Object.assign(tsyringe.container, { disposed: false, disposables: new Set() }).reset();
  const instances = new Set<object>();
  const { lookups, calls }: Omit<Observation, 'instances'> = { lookups: [], calls: [] };
  const globals = {
    built: (instance: object) => void instances.add(instance),
    called: (instance: object, method: string) => calls.push({ instance, method }),
    lookedUp(path: string, line: number, value: unknown) {
      lookups.push({ file: path.slice(project.packages.length).split('/').slice(2).join('/'), line, value });
      return value;
    },
  };
  const packages = { inversify: require(version === '8' ? 'inversify' : `inversify${version}`) };
  // When an alias fails, version 6 tries again through a promise that nobody awaits.
  if (version === '6') packages.inversify.Container.prototype.getAsync = packages.inversify.Container.prototype.get;
  try {
    await startProject(project, { packages, globals })('main.ts').done;
    return { instances: [...instances], lookups, calls };
  } catch (thrown) {
    return { thrown, instances: [...instances], lookups, calls };
  }
}

/** A bean as fixtures name it: an object by its class, and a constant, which is its own label, as it is. */
export function labelOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(labelOf);
  return typeof value === 'object' && value ? value.constructor.name : value;
}

/** What the containers say when they throw, by the code that Beanlens reports. */
export const COMPLAINTS = {
  'missing-bean': /No (matching )?bindings found|unregistered dependency token|multiple resolved values/,
  'ambiguous-bean': /Ambiguous/,
  'circular-dependency': /[Cc]ircular|cycle detected|call stack/,
  'erased-token': /TypeInfo not known for "(Object|Function)"|serviceIdentifier: Object|missing metadata/,
  'undefined-token': /undefined|TypeInfo not known|missing metadata|Expected/,
  'missing-injectable': /TypeInfo not known|missing metadata/,
  'invalid-bean': /Could not unbind|toSelf|Cannot use lifecycle|in transient scope|constructor arguments/,
};
