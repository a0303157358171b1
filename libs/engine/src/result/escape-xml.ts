const NOT_ALLOWED_IN_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export const escapeXml = (text: string): string =>
  text.replace(NOT_ALLOWED_IN_XML, '\uFFFD').replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`);
