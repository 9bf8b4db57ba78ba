import { UndulaError } from '@undula/linalg-core';
import { type ErrorData, fromErrorData, toErrorData } from '@undula/linalg-core/internal/checks';
import { transferHandlers } from 'comlink';

/** Has the worker's errors reach the page with their remedies, which comlink would drop. Both sides call it. */
export function sendErrorsWhole(): void {
  const usual = transferHandlers.get('throw');
  if (!usual) return;
  transferHandlers.set('throw', {
    ...usual,
    serialize: (thrown) => {
      const { value } = thrown as { value: unknown };
      return value instanceof UndulaError
        ? [{ own: toErrorData(value) }, []]
        : usual.serialize(thrown);
    },
    deserialize(data) {
      const { own } = data as { own?: ErrorData };
      if (own) throw fromErrorData(own);
      return usual.deserialize(data);
    },
  });
}
