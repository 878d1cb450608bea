import ts from 'typescript';
import { entryPoints } from '../../scripts/package/layout.ts';
import { compile, createProgramWith, reachableSources } from '../../scripts/package/program.ts';

/** The package's types as a program, with each declaration file in the place of its source. */
function typesOnly(): ts.Program {
  const entries = [...entryPoints.values()];
  const types = [...compile(reachableSources(entries))].filter(([path]) => path.endsWith('.d.ts'));
  return createProgramWith(
    entries,
    new Map(types.map(([path, text]) => [path.replace(/\.d\.ts$/, '.ts'), text])),
  );
}

function isHidden(node: ts.Node): boolean {
  if (!ts.isClassElement(node)) return false;
  const isPrivateName = node.name !== undefined && ts.isPrivateIdentifier(node.name);
  return (
    isPrivateName ||
    Boolean(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier)
  );
}

function print(node: ts.Node): string {
  const shown = ts.visitEachChild(node, (child) => (isHidden(child) ? undefined : child), undefined);
  return ts
    .createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed })
    .printNode(ts.EmitHint.Unspecified, shown, node.getSourceFile())
    .replace(/^(export )?(declare )?/, '');
}

/** Each entry point's exports, and the declarations of those and of every type that they lead to. */
export function describeExports(): string {
  const program = typesOnly();
  const checker = program.getTypeChecker();
  const seen = new Set<ts.Node>();

  function collect(symbol: ts.Symbol | undefined, found: string[]): void {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const declaration of target?.declarations ?? []) {
      const statement = ts.findAncestor(declaration, ({ parent }) => parent && ts.isSourceFile(parent));
      if (!statement || seen.has(statement) || statement.getSourceFile().fileName.includes('/node_modules/'))
        continue;
      seen.add(statement);
      found.push(print(statement));
      const visit = (node: ts.Node): void => {
        if (isHidden(node)) return;
        if (ts.isIdentifier(node)) collect(checker.getSymbolAtLocation(node), found);
        node.forEachChild(visit);
      };
      visit(statement);
    }
  }

  const sections = [...entryPoints].map(([name, file]) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
    const found: string[] = [];
    for (const symbol of symbols) collect(symbol, found);
    const names = symbols.map((symbol) => `export ${symbol.name}`).sort();
    return [`# ${name}`, names.join('\n'), ...found.sort()].join('\n\n');
  });
  return `${sections.join('\n\n')}\n`;
}
