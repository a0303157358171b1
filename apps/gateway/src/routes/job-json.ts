import type { StoredRoute } from '@byway/store';

/** A `RouteJob`, put together from the stored JSON without parsing it. */
export function jobJson({ id, status, requestJson, resultJson, errorJson }: StoredRoute): string {
  const result = resultJson === null ? '' : `,"result":${resultJson}`;
  const error = errorJson === null ? '' : `,"error":${errorJson}`;
  return `{"id":"${id}","status":"${status}","request":${requestJson}${result}${error}}`;
}
