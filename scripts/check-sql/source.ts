import { join, relative, sep } from 'node:path';
import ts from 'typescript';

export type Call = ts.CallExpression | ts.NewExpression;

/** `path` starts at the root of the repository. */
export interface Place {
  path: string;
  line: number;
}

export interface Fault extends Place {
  message: string;
}

export function descendantsOf<T extends ts.Node>(root: ts.Node, isWanted: (node: ts.Node) => node is T): T[] {
  const found: T[] = [];
  const visit = (node: ts.Node): void => {
    if (isWanted(node)) found.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return found;
}

/** `a.b` → `b` */
export const lastNameOf = (node: ts.Node): ts.Node => (ts.isPropertyAccessExpression(node) ? node.name : node);

export function nameOf(node: ts.Node | undefined): string {
  const name = node && lastNameOf(node);
  return name && (ts.isMemberName(name) || ts.isStringLiteralLike(name)) ? name.text : '';
}

export const membersOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

export const decoratorsOf = (node: ts.Node): ts.CallExpression[] =>
  ((ts.canHaveDecorators(node) && ts.getDecorators(node)) || [])
    .map(({ expression }) => expression)
    .filter(ts.isCallExpression);

export const tableNameOf = (entity: ts.Node): ts.Expression | undefined =>
  decoratorsOf(entity).find(({ expression }) => nameOf(expression) === 'Entity')?.arguments[0];

const isCall = (node: ts.Node): node is Call => ts.isCallExpression(node) || ts.isNewExpression(node);

/** The files to check, and what the compiler knows of them. */
export class Source {
  readonly checker: ts.TypeChecker;
  readonly files: ts.SourceFile[];
  readonly classes: ts.ClassDeclaration[];
  private readonly callsByName = new Map<string, Call[]>();

  constructor(
    readonly root: string,
    fileNames: string[],
    options: ts.CompilerOptions,
  ) {
    const host = { ...ts.createCompilerHost(options), jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
    const program = ts.createProgram(fileNames, options, host);
    this.checker = program.getTypeChecker();
    this.files = fileNames.flatMap((name) => program.getSourceFile(name) ?? []);
    this.classes = this.all(ts.isClassDeclaration);
    for (const call of this.all(isCall)) {
      const name = nameOf(call.expression);
      this.callsByName.set(name, [...(this.callsByName.get(name) ?? []), call]);
    }
  }

  all<T extends ts.Node>(isWanted: (node: ts.Node) => node is T): T[] {
    return this.files.flatMap((file) => descendantsOf(file, isWanted));
  }

  pathOf(node: ts.Node): string {
    return relative(this.root, node.getSourceFile().fileName).replaceAll(sep, '/');
  }

  placeOf(node: ts.Node): Place {
    const { line } = node.getSourceFile().getLineAndCharacterOfPosition(lastNameOf(node).getStart());
    return { path: this.pathOf(node), line: line + 1 };
  }

  faultAt(node: ts.Node, message: string): Fault {
    return { ...this.placeOf(isCall(node) ? node.expression : node), message };
  }

  typeOf(node: ts.Node): ts.Type {
    return this.checker.getTypeAtLocation(node);
  }

  mayBeSql(node: ts.Node): boolean {
    return membersOf(this.typeOf(node)).some((type) => type.getSymbol()?.name === 'Sql');
  }

  /** Where a name is declared, through any imports. */
  declarationOf(node: ts.Node): ts.Declaration | undefined {
    const symbol =
      ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node
        ? this.checker.getShorthandAssignmentValueSymbol(node.parent)
        : this.checker.getSymbolAtLocation(lastNameOf(node));
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    return target?.declarations?.find((declared) => 'body' in declared && declared.body) ?? target?.valueDeclaration;
  }

  /** Whether a name is declared in a file whose full path matches. */
  comesFrom(node: ts.Node, home: RegExp): boolean {
    return home.test(this.declarationOf(node)?.getSourceFile().fileName ?? '');
  }

  callsTo(names: readonly string[], home: RegExp): ts.CallExpression[] {
    const calls = names.flatMap((name) => this.callsByName.get(name) ?? []).filter(ts.isCallExpression);
    return calls.filter((call) => this.comesFrom(call.expression, home));
  }

  /** The calls that name a function, apart from its own. */
  callersOf(fn: ts.SignatureDeclaration): Call[] {
    const named = ts.isArrowFunction(fn) || ts.isFunctionExpression(fn) || ts.isConstructorDeclaration(fn);
    const declaration = (named ? fn.parent : fn) as ts.Declaration;
    return (this.callsByName.get(nameOf(ts.getNameOfDeclaration(declaration))) ?? []).filter(
      (call) => this.declarationOf(call.expression) === declaration && !ts.findAncestor(call, (node) => node === fn),
    );
  }
}

export function configOf(root: string): ts.ParsedCommandLine {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile) as { config: unknown };
  return ts.parseJsonConfigFileContent(config, ts.sys, root);
}

/** The apps and libraries that `tsc` checks, without their migrations. */
export function productIn(root: string): Source {
  const { fileNames, options } = configOf(root);
  const isProduct = (path: string) => /^(apps|libs)\b/.test(path) && !/\bmigrations\b/.test(path);
  return new Source(
    root,
    fileNames.filter((name) => isProduct(relative(root, name))),
    options,
  );
}
