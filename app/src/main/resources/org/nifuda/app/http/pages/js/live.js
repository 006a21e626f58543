// Follows the service's event stream. EventSource is of no use here: it cannot send a token.
import { call, Problem } from "./api.js";

// The service speaks every second. A pulled cable closes nothing, so silence counts as loss.
const SILENCE = 3500;
const PAUSE = 1000;

/**
 * Follows the stream through any loss, and returns when the service wants a token.
 * @param {(event: string, data: any) => void} onEvent
 * @param {() => void} onLost
 */
export async function follow(onEvent, onLost) {
  for (;;) {
    try {
      await listen(onEvent);
    } catch (error) {
      if (error instanceof Problem && error.body.status === 401) {
        return;
      }
    }
    onLost();
    await new Promise((resolve) => setTimeout(resolve, PAUSE));
  }
}

/** @param {(event: string, data: any) => void} onEvent */
async function listen(onEvent) {
  const link = new AbortController();
  let watchdog = setTimeout(() => link.abort(), SILENCE);
  try {
    const { body } = await call("live", {}, { signal: link.signal });
    const text = body?.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    for (let chunk = await text?.read(); chunk?.value; chunk = await text?.read()) {
      clearTimeout(watchdog);
      watchdog = setTimeout(() => link.abort(), SILENCE);
      const messages = (rest + chunk.value).split("\n\n");
      rest = messages.pop() ?? "";
      for (const message of messages) {
        const [event, data] = message.split("\n");
        onEvent(event.slice("event: ".length), JSON.parse(data.slice("data: ".length)));
      }
    }
  } finally {
    clearTimeout(watchdog);
    link.abort();
  }
}
