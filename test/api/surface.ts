import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** Reads the declarations of a package as text that does not depend on which of its files holds them. */
export class Surface {
  private readonly checker: ts.TypeChecker;

  constructor(program: ts.Program) {
    this.checker = program.getTypeChecker();
  }

  exportsOf(entry: ts.SourceFile): Map<string, ts.Symbol> {
    const symbols = this.checker.getExportsOfModule(this.checker.getSymbolAtLocation(entry)!);
    return new Map(symbols.map((symbol) => [symbol.name, this.original(symbol)]));
  }

  /** The package's other declarations that these lead to. Nobody can import them, but a change in them shows. */
  behind(exported: Iterable<ts.Symbol>): [string, ts.Symbol][] {
    const reached = new Set(exported);
    const given = reached.size;
    const visit = (node: ts.Node): void => {
      const symbol = ts.isIdentifier(node) ? this.checker.getSymbolAtLocation(node) : undefined;
      if (symbol && statementsOf(this.original(symbol)).some(isOwn)) reached.add(this.original(symbol));
      node.forEachChild(visit);
    };
    for (const symbol of reached) statementsOf(symbol).filter(isOwn).forEach(visit);
    return [...reached].slice(given).map((symbol) => [symbol.name, symbol]);
  }

  private original(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }
}

export function describeSymbols(symbols: Iterable<[string, ts.Symbol]>): string {
  const texts = [...symbols].map(([name, symbol]) => `// ${name}\n${statementsOf(symbol).map(print).join('\n')}`);
  return texts.sort((a, b) => a.localeCompare(b, 'en')).join('\n\n');
}

function statementsOf({ declarations = [] }: ts.Symbol): ts.Node[] {
  return declarations
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent !== undefined && ts.isSourceFile(node.parent));
}

function isOwn(node: ts.Node): boolean {
  return node.getSourceFile().fileName.includes('/node_modules/nestjs-profile-mapper/');
}

function print(node: ts.Node): string {
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\("\.[^"]*"\)\./g, '')
    .replace(/^ *private (?!constructor).*\n/gm, '');
}
