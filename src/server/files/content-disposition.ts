/** Control characters, lone surrogates, and the marks that can make `exe.txt` of `txt.exe` by reversing it. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu;

/** A name that shows as what it is, and has no folder in it. */
export function plainFileName(name: string): string {
  const plain = name.replace(UNPRINTABLE, '').replace(/[/\\]/g, '_').trim();
  return /^\.*$/.test(plain) ? 'file' : plain;
}

/** The value of a `Content-Disposition` header for any name: in UTF-8 as RFC 8187 has it, and in ASCII for old clients. */
export function contentDisposition(name: string, disposition: 'attachment' | 'inline'): string {
  const plain = plainFileName(name);
  const ascii = plain
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]|["%;]/gu, '_');
  const header = `${disposition}; filename="${ascii || 'file'}"`;
  if (ascii === plain) return header;
  const encoded = encodeURIComponent(plain).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `${header}; filename*=UTF-8''${encoded}`;
}
