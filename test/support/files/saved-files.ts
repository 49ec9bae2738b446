/** One text, in each of the ways that Windows and editors save it. */
export function savedForms(text: string): Record<string, Buffer> {
  const utf16 = (content: string) => Buffer.from(content, "utf16le");
  const windows = text.replaceAll("\n", "\r\n");
  return {
    "UTF-8 with a mark": Buffer.from(`\ufeff${text}`),
    CRLF: Buffer.from(windows),
    CR: Buffer.from(text.replaceAll("\n", "\r")),
    "UTF-16LE, as PowerShell writes": utf16(`\ufeff${windows}\r\n`),
    "UTF-16BE": utf16(`\ufeff${text}`).swap16(),
  };
}
