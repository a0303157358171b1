/** A route's event stream has a heartbeat every 15 seconds, so this much silence is never normal. */
export const PATIENCE_MS = 20_000;

/** A `fetch` that gives up when the server falls silent, before its answer or in the middle of it. */
export const patientFetch: typeof fetch = async (resource, init) => {
  const silence = new AbortController();
  const unlessSilent = async <Value>(news: Promise<Value>): Promise<Value> => {
    const timer = setTimeout(() => silence.abort(), PATIENCE_MS);
    try {
      return await news;
    } catch (error) {
      throw silence.signal.aborted ? new Error('Byway did not answer in time.') : error;
    } finally {
      clearTimeout(timer);
    }
  };
  const signal = init?.signal ? AbortSignal.any([init.signal, silence.signal]) : silence.signal;
  const response = await unlessSilent(fetch(resource, { ...init, signal }));
  const reader = response.body?.getReader();
  if (!reader) return response;
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await unlessSilent(reader.read());
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  return new Response(body, response);
};

export const headersFor = (apiKey?: string): Record<string, string> =>
  apiKey ? { authorization: `Bearer ${apiKey}` } : {};
