const sheets = new Map<string, CSSStyleSheet>();

/** For styles that come with code that loads on first use, and not with the classes that every page loads. */
export function adoptStyles({ shadowRoot }: HTMLElement, styles: string): void {
  const sheet = sheets.get(styles) ?? new CSSStyleSheet();
  if (!sheets.has(styles)) sheet.replaceSync(styles);
  sheets.set(styles, sheet);
  if (shadowRoot && !shadowRoot.adoptedStyleSheets.includes(sheet))
    shadowRoot.adoptedStyleSheets = [...shadowRoot.adoptedStyleSheets, sheet];
}
