import { isOpaque } from '../core/opaque.js';
import { attempt, isObject } from '../core/values.js';
import { objectKindOf, ownValue } from './object-kind.js';
import { readInherited } from './inherited.js';

type Fields = Record<string, unknown>;

const hasOwn = (object: object, ...keys: string[]): boolean => keys.every((key) => Object.hasOwn(object, key));

export const isFetchResponse = (value: unknown): value is Response =>
  isObject(value) && !isOpaque(value) && attempt(() => objectKindOf(value).kind) === 'Response';

function ofFetch(response: Response): Fields {
  const [status, body, bodyUsed, url, headers] = ['status', 'body', 'bodyUsed', 'url', 'headers'].map((key) =>
    readInherited(response, key),
  );
  const state = bodyUsed ? '<already read>' : '<stream>';
  return { status, body: body && { toString: () => state }, ...(url ? { url } : {}), headers };
}

/** superagent gives `{}` as the body of what it cannot parse. */
function ofSuperagent({ status, body, text, headers }: Fields): Fields {
  const isParsed = !isObject(body) || objectKindOf(body).kind !== 'Object' || Object.keys(body).length > 0;
  return { status, ...(isParsed || !text ? { body } : { text }), headers };
}

/** The status and the body of an HTTP response, under the names that its library gives them, and then its headers. */
export function responseFields(object: object): Fields | undefined {
  if (isFetchResponse(object)) return ofFetch(object);
  if (typeof (ownValue(object, 'status') ?? ownValue(object, 'statusCode')) !== 'number') return undefined;
  const fields = object as Fields;
  if (hasOwn(object, 'res', 'req', 'request', 'headers', 'statusType')) return ofSuperagent(fields);
  const { status, statusCode, data, body, headers } = Object.fromEntries(
    ['status', 'statusCode', 'data', 'body', 'headers'].map((key) => [key, ownValue(object, key)]),
  );
  // axios.
  if (hasOwn(object, 'statusText', 'headers', 'config', 'request', 'data')) return { status, data, headers };
  // Fastify's `inject()`.
  if (hasOwn(object, 'raw', 'rawPayload', 'payload', 'headers'))
    return { statusCode, body: body ?? fields.payload, headers };
}
