import { resolveTypes } from './scripts/resolve-manifest-types.js';

const hyphenated = (name) => name.replace(/[A-Z]/g, '-$&').toLowerCase();

/** Leaves only what a page can use, in an order that does not depend on the file system. */
const publicSurface = {
  name: 'public-surface',
  packageLinkPhase({ customElementsManifest: manifest }) {
    const isPublic = ({ name, privacy = 'public', static: isStatic }) =>
      privacy === 'public' && !isStatic && !name.startsWith('#');
    for (const module of manifest.modules) {
      module.declarations = module.declarations.filter(({ tagName }) => tagName);
      for (const element of module.declarations) {
        element.members = element.members.filter(isPublic);
        // `define` gives each attribute its name.
        for (const attribute of element.attributes) attribute.name = hyphenated(attribute.name);
        for (const member of element.members) member.attribute &&= hyphenated(member.attribute);
        // Users import a tag from its package entry, never from the source file.
        module.path = `dist/lib/${element.tagName}.js`;
        const declaration = { name: element.name, module: module.path };
        module.exports = [
          { kind: 'js', name: element.name, declaration },
          { kind: 'custom-element-definition', name: element.tagName, declaration },
        ];
      }
    }
    manifest.modules = manifest.modules
      .filter(({ declarations }) => declarations.length > 0)
      .sort((a, b) => a.path.localeCompare(b.path));
  },
};

export default {
  globs: ['components/**/*.ts'],
  litelement: true,
  packagejson: false,
  plugins: [publicSurface, resolveTypes],
};
