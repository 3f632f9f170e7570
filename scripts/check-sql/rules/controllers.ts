import ts from 'typescript';
import { SQL_LIBRARIES } from '../evaluate/sql-builders';
import { decoratorsOf, descendantsOf, type Fault, nameOf, type Source } from '../source';
import { RUNNERS } from '../statements';

const FORBIDDEN = ['sql', 'rawSql', 'Database', 'Session', 'findPage', 'selectPage', 'manager', ...RUNNERS];
const ROUTES = ['Reads', 'Writes', 'Get', 'Post', 'Put', 'Patch', 'Delete'];

const hasRoutes = ({ members }: ts.ClassDeclaration) =>
  members.flatMap(decoratorsOf).some(({ expression }) => ROUTES.includes(nameOf(expression)));

export function checkControllers(source: Source): Fault[] {
  const isForbidden = (name: ts.Identifier) =>
    FORBIDDEN.includes(name.text) && !ts.isImportSpecifier(name.parent) && source.comesFrom(name, SQL_LIBRARIES);
  return source.files
    .flatMap((file): ts.Node[] =>
      file.fileName.endsWith('.controller.ts') ? [file] : descendantsOf(file, ts.isClassDeclaration).filter(hasRoutes),
    )
    .flatMap((controller) => descendantsOf(controller, ts.isIdentifier).find(isForbidden) ?? [])
    .map((name) =>
      source.faultAt(name, `this controller uses ${name.text}. Move its queries into a provider, and call that.`),
    );
}
