import { ts } from 'ts-morph';
import type { ExportFacts, ImportedName, ImportFacts } from '../../model/scriptFacts';
import { hasModifier, plainName, type Reading } from './reading';

export function readImport(node: ts.Statement, reading: Reading, values: ReadonlySet<string>): ImportFacts | undefined {
  const bound = ({ text }: ts.Identifier, imported: string, typeOnly: boolean, whole: ts.Node): ImportedName => ({
    local: text,
    usedAsValue: values.has(text),
    imported,
    typeOnly,
    at: reading.anchor(whole),
  });
  if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
    const typeOnly = node.isTypeOnly;
    const names = [bound(node.name, '*', typeOnly, node.name)];
    return { ...readSource(node, node.moduleReference.expression, reading), typeOnly, names };
  }
  if (!ts.isImportDeclaration(node)) return undefined;
  const { name, namedBindings: bindings, phaseModifier } = node.importClause ?? {};
  const typeOnly = phaseModifier === ts.SyntaxKind.TypeKeyword;
  const names: ImportedName[] = name ? [bound(name, 'default', typeOnly, name)] : [];
  if (bindings && ts.isNamespaceImport(bindings)) {
    names.push(bound(bindings.name, '*', typeOnly, bindings));
  }
  const braces = bindings && ts.isNamedImports(bindings) ? bindings : undefined;
  for (const element of braces?.elements ?? []) {
    const { text } = element.propertyName ?? element.name;
    names.push(bound(element.name, text, typeOnly || element.isTypeOnly, element));
  }
  const { from, fromAt, at } = readSource(node, node.moduleSpecifier, reading);
  return { from, fromAt, at, typeOnly, names, bracesAt: braces && reading.anchor(braces) };
}

export function readExports(node: ts.Statement, reading: Reading): ExportFacts[] {
  if (ts.isExportDeclaration(node)) return readExportList(node, reading);
  const exported = (name: string, local: string): ExportFacts => ({
    name,
    local,
    typeOnly: false,
    at: reading.anchor(node),
  });
  if (ts.isExportAssignment(node)) {
    return [exported('default', ts.isIdentifier(node.expression) ? node.expression.text : 'default')];
  }
  if (!hasModifier(node, ts.SyntaxKind.ExportKeyword)) return [];
  const names = ts.isVariableStatement(node)
    ? node.declarationList.declarations.flatMap(({ name }) => namesIn(name))
    : [plainName((node as ts.DeclarationStatement).name) ?? 'default'];
  return names.map((name) => exported(hasModifier(node, ts.SyntaxKind.DefaultKeyword) ? 'default' : name, name));
}

function readSource(node: ts.Node, specifier: ts.Node, reading: Reading): Pick<ImportFacts, 'from' | 'fromAt' | 'at'> {
  return { from: plainName(specifier) ?? '', fromAt: reading.anchor(specifier), at: reading.anchor(node) };
}

function readExportList(node: ts.ExportDeclaration, reading: Reading): ExportFacts[] {
  const { exportClause: clause, isTypeOnly: typeOnly } = node;
  const shared = { from: plainName(node.moduleSpecifier), at: reading.anchor(node) };
  if (!clause || ts.isNamespaceExport(clause))
    return [{ name: clause?.name.text ?? '*', local: '*', typeOnly, ...shared }];
  return clause.elements.map((element) => ({
    name: element.name.text,
    local: (element.propertyName ?? element.name).text,
    typeOnly: typeOnly || element.isTypeOnly,
    ...shared,
  }));
}

function namesIn(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return [...name.elements].flatMap((element) => (ts.isBindingElement(element) ? namesIn(element.name) : []));
}
