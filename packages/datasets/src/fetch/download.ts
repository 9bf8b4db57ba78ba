import { collectStream } from '@undula/tables/internal';

/** A body of bounded size, within a bounded time. An error's message gives the reason in a phrase. */
export async function download(
  url: URL,
  { maxBytes, timeout, signal }: { maxBytes: number; timeout: number; signal?: AbortSignal },
): Promise<Uint8Array<ArrayBuffer>> {
  const controller = new AbortController();
  const timer = setTimeout(
    () => controller.abort(new Error(`it took over ${timeout / 1000} seconds`)),
    timeout,
  );
  const cancel = () => controller.abort(new Error('it was cancelled'));
  if (signal?.aborted) cancel();
  signal?.addEventListener('abort', cancel);
  try {
    const response = await fetch(url, { signal: controller.signal });
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    return await collectStream(response.body, (size) => {
      if (size > maxBytes) throw new Error(`it is larger than ${maxBytes} bytes`);
    });
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', cancel);
    // Frees the connection where the body was not read.
    controller.abort();
  }
}
