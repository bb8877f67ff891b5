// A plugin for the manifest's analyzer, which reads only what is written: this asks the compiler.
import typescript from 'typescript';
import { inProject } from './paths.js';

function loadTags() {
  const entry = inProject('components/index.ts');
  const { config } = typescript.readConfigFile(inProject('tsconfig.json'), typescript.sys.readFile);
  const { options } = typescript.convertCompilerOptionsFromJson(
    config.compilerOptions,
    inProject(),
  );
  const program = typescript.createProgram([entry], options);
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(entry));
  const typeOfTag = (name) =>
    checker.getDeclaredTypeOfSymbol(
      checker.getAliasedSymbol(checker.tryGetMemberInModuleExports(name, module)),
    );
  return { checker, typeOfTag };
}

/** How an attribute's text is read, where it is not taken as it is. */
function textFormOf(parts) {
  const has = (flags) => parts.some((part) => part.flags & flags);
  const { BooleanLike, NumberLike, Object: ObjectLike, StringLike } = typescript.TypeFlags;
  if (has(StringLike)) return undefined;
  if (has(ObjectLike)) return 'json';
  if (has(NumberLike)) return 'number';
  return has(BooleanLike) ? 'flag' : undefined;
}

/** Adds each attribute's `values` and `textForm`, and the `setterType` of a property that takes more than it gives. */
export const resolveTypes = {
  name: 'resolve-types',
  packageLinkPhase({ customElementsManifest: manifest }) {
    const { checker, typeOfTag } = loadTags();
    for (const tag of manifest.modules.flatMap(({ declarations }) => declarations)) {
      const symbolOf = (name) => typeOfTag(tag.name).getProperty(name);
      for (const field of tag.members) {
        const setter = symbolOf(field.name)?.declarations.find(typescript.isSetAccessor);
        if (setter) field.setterType = { text: setter.parameters[0].type.getText() };
      }
      for (const attribute of tag.attributes) {
        // One that is declared in a base class, and has its accessor here, has been left bare.
        const field = tag.members.find(({ name }) => name === attribute.fieldName);
        attribute.type ??= field.type;
        attribute.description ??= field.description;
        const type = checker.getTypeOfSymbol(symbolOf(attribute.fieldName)).getNonNullableType();
        const parts = type.isUnion() ? type.types : [type];
        const values = parts.filter((part) => part.isStringLiteral()).map(({ value }) => value);
        if (values.length > 0) attribute.values = values.sort();
        attribute.textForm = textFormOf(parts);
      }
    }
  },
};
