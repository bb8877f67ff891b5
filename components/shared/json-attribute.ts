/** Text that is not JSON is passed on as it is, to be refused with a message. */
export function parseJson(text: string | null): unknown {
  try {
    return text?.trim() ? JSON.parse(text) : null;
  } catch {
    return text;
  }
}
