import { refuse } from './refuse.js';

// `new URL` would take the host of 'example.com:8080' for a scheme.
const HOST_AND_PORT = /^(?:localhost|[^:/.]*\.[^:/]*):\d+(?:[/?#]|$)/i;

export function toUrl(value: unknown): URL {
  if (value instanceof URL) return value;
  if (typeof value !== 'string') throw refuse(value, 'a URL');
  const text = value.trim();
  if (URL.canParse(text) && !HOST_AND_PORT.test(text)) return new URL(text);
  throw refuse(
    value,
    'a URL',
    text === '' ? 'it is empty' : 'it is not an absolute URL with a scheme such as https://',
  );
}
