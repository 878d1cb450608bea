export interface DecodedText {
  text: string;
  /** The bytes were not Unicode, so the legacy code page was used. */
  isLegacy: boolean;
}

/** Reads UTF-8 and UTF-16, with or without a byte-order mark, and anything else as `legacyEncoding`. */
export function decodeText(bytes: Uint8Array, legacyEncoding: string): DecodedText {
  const encoding = unicodeEncodingOf(bytes);
  try {
    return {
      text: new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes),
      isLegacy: false,
    };
  } catch {
    // As a stream, because Node's shortcut for whole buffers mistakes Windows-1252 for Latin-1.
    return { text: new TextDecoder(legacyEncoding).decode(bytes, { stream: true }), isLegacy: true };
  }
}

/** The start of a file as text, however it was cut, to tell its format by. */
export function decodeHead(head: Uint8Array): string {
  return new TextDecoder(unicodeEncodingOf(head)).decode(head);
}

// Model files begin with an ASCII character, which in UTF-16 has one zero byte.
function unicodeEncodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}
