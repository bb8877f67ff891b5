export const isPrmtop = (text: string): boolean => /^\s*%(VERSION|FLAG)\b/.test(text);
