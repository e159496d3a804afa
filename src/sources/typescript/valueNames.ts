import { ts } from 'ts-morph';

/** The names that a file's code reads at run time. The compiler drops an import that has none of them. */
export function valueNamesIn(source: ts.SourceFile): Set<string> {
  const names = new Set<string>();
  const pending: ts.Node[] = [...source.statements];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isIdentifier(node)) names.add(node.text);
    else if (!isErased(node)) {
      const label = labelOf(node);
      ts.forEachChild(node, (child) => {
        if (child !== label) pending.push(child);
      });
    }
  }
  return names;
}

function isErased(node: ts.Node): boolean {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  if (ts.isExportDeclaration(node)) return node.isTypeOnly || node.moduleSpecifier !== undefined;
  if (ts.isExpressionWithTypeArguments(node)) return false;
  return ts.isTypeNode(node) || ts.isImportDeclaration(node) || ts.isInterfaceDeclaration(node);
}

/** The name of a declaration, key or member, which refers to no variable. */
function labelOf(node: ts.Node): ts.Node | undefined {
  if (ts.isShorthandPropertyAssignment(node) || ts.isExportSpecifier(node)) return undefined;
  const { name } = node as ts.NamedDeclaration;
  return name && ts.isIdentifier(name) ? name : undefined;
}
