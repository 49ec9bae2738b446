/** What `read` gives, or `undefined` if it throws: for text that may or may not be in some form. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
