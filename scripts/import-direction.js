// An ESLint rule: a folder may import from its own layer and from those below it.
import { dirname, relative, resolve, sep } from 'node:path';

const LAYERS = [
  ['core/math', 'core/runtime', 'shaders'],
  ['core/model'],
  ['core/analysis', 'core/io'],
  [
    'chemistry',
    'forcefield',
    'preparation',
    'dynamics',
    'quantum',
    'spectroscopy',
    'materials',
    'reactions',
    'learning',
  ].map((science) => `core/${science}`),
  ['core/plot', 'core/scene'],
  ['core/tasks', 'core/index'],
  ['components'],
];

export const importDirection = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const locate = (path) => {
      const inProject = relative(context.cwd, path)
        .replaceAll(sep, '/')
        .replace(/\.[jt]s$/, '');
      const layer = LAYERS.findIndex((folders) =>
        folders.some((folder) => `${inProject}/`.startsWith(`${folder}/`)),
      );
      return { inProject, layer };
    };
    const importer = locate(context.filename);

    const check = ({ source }) => {
      if (typeof source?.value !== 'string') return;
      const report = (message) => context.report({ node: source, message });
      if (!source.value.startsWith('.')) {
        if (/^@?lit\b/.test(source.value) && importer.inProject.startsWith('core/'))
          report('The core must not use Lit.');
        return;
      }
      const imported = locate(resolve(dirname(context.filename), source.value));
      if (imported.layer < 0 || importer.layer < 0)
        report('One end of this import is in no layer of scripts/import-direction.js.');
      else if (imported.layer > importer.layer)
        report(
          `${importer.inProject} must not import from the higher layer of ${imported.inProject}.`,
        );
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
