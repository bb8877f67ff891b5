// Stands in for Lit's server DOM in dist/cdn, where a server only has to get through the import.
export const HTMLElement = class {
  getAttribute() {
    return null;
  }
};
export const CSSStyleSheet = undefined;
export const customElements = undefined;
